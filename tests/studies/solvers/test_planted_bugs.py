"""Outside solvers with bugs to switch on: finite volumes, patch tests, and what a pass proves."""

import re
from pathlib import Path

import pytest

pytest.importorskip("meshio")
pytest.importorskip("scipy")
HERE = Path(__file__).parent


def command(solver, *arguments):
    words = ["/usr/bin/python3", HERE / solver, "{mesh}", "{problem.py}", *arguments]
    return "[" + ", ".join(f'"{word}"' for word in words) + "]"


def run(polyrate, keys, *arguments, **options):
    return polyrate.run(f"""
        studies:
          - {{name: s, problem: line-interface, parameters: {{lambda: 10}}, {keys}}}""",
                        "--allow-commands", *arguments, **options)


def volumes(bug, keys):
    return f"mesh: squares, command: {command('volumes.py', bug, '{output.vtu}')}, {keys}"


def elements(bug, keys):
    return f"mesh: triangles, command: {command('elements.py', '{k}', bug, '{output}')}, {keys}"


@pytest.mark.parametrize("bug, status", [("none", 0), ("bc1", 1)])
def test_cell_data_is_measured_against_cell_means(polyrate, bug, status):
    done = run(polyrate, volumes(bug, "levels: 3..5, k: 0, errors: l2_projection, expect: 2"),
               status=status)
    rate = float(polyrate.rows("s")[-1]["l2_projection_rate"])
    assert rate == pytest.approx(2 - status, abs=0.15)
    assert "warning" not in done.stdout


@pytest.mark.parametrize("k, status", [(0, 0), (1, 1)])
def test_cell_data_judged_by_l2_is_pointed_to_cell_means(polyrate, k, status):
    done = run(polyrate, volumes("bc1", f"levels: 4..5, k: {k}"), status=status)
    assert re.search("warning: .*l2_projection", done.stdout)


@pytest.mark.parametrize("bug, verdict", [("none", "exact"), ("arith", "fail")])
def test_a_patch_test_keeps_the_contrast(polyrate, bug, verdict):
    run(polyrate, volumes(bug, "levels: 2, k: 0, errors: l2_projection, expect: none, "
                               "patch_test: {degree: 1}"), status=int(verdict == "fail"))
    assert polyrate.results()["studies"][1]["series"][0]["verdict"] == verdict


@pytest.mark.parametrize("bug", ["none", "src:1e-7", "bcoff:1e-7", "cg:1e-6", "f32"])
def test_a_patch_test_sees_small_bugs(polyrate, bug):
    keys = "levels: 3, k: 2, errors: [l2, h1], expect: none, patch_test: true"
    run(polyrate, elements(bug, keys), "--only", "s", status=int(bug != "none"))
    patch = polyrate.results()["studies"][1]
    assert patch["name"] == "s-patch"
    assert patch["series"][0]["verdict"] == ("exact" if bug == "none" else "fail")


def test_a_patch_test_allows_for_an_iterative_solver_if_told(polyrate):
    run(polyrate, elements("cg:1e-9", "levels: 3, k: 2, expect: none, "
                                      "patch_test: {tolerance: 1e-6}"))


def test_a_patch_test_needs_a_program_that_reads_the_problem(polyrate):
    keys = "mesh: squares, levels: 1..2, k: 1, patch_test: true, command: [solve, '{output}']"
    assert "{problem.py}" in run(polyrate, keys, status=2).stderr


def test_the_stated_limit_parts_the_defects_that_are_seen_from_the_rest(polyrate):
    keys = "levels: 3..4, k: 2, errors: l2"
    run(polyrate, elements("none", keys))
    series = polyrate.results()["studies"][0]["series"][0]
    limit = series["judgements"][0]["detection_limit"]
    assert limit["relative"]
    # An offset in the boundary data shifts the whole solution, on a domain of area 4.
    offset = limit["size"] * series["cases"][-1]["measurements"][0]["scale"] / 2
    run(polyrate, elements(f"bcoff:{offset / 10}", keys))
    run(polyrate, elements(f"bcoff:{offset * 2}", keys), status=1)
