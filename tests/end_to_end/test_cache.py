"""Finished cases are reused only when nothing that decides them has changed."""

import json
import resource
import shutil
import signal
import subprocess
import time

import pytest

SUITE = """
    problems:
      own:
        domain: [0, 1, 0, 1]
        parameters: {c: 1}
        regions: [{name: all, a: c, u: sin(3*x)*exp(y)}]
    studies:
      - name: s
        problem: own
        mesh: {family: perturbed, seed: 1}
        levels: 2..4
        k: 1
        expect: none
"""
LONG = """
    studies:
      - {name: s, problem: sine, mesh: voronoi, levels: 2..6, k: [1, 2, 3], expect: none}
"""

# Every key of a study is in one of these three.
MATTERS = {"r": "5", "q": "0", "method": "stabilized", "irregular_quads": "false", "size": "max",
           "linear_solver": "direct",
           "errors": "h1", "points": "{p: [0.3, 0.3]}", "integrals": "{total: domain}",
           "parameters": "{c: 3}", "reference": "{level: 5}"}
DOES_NOT_MATTER = {"title": "T", "note": "N", "tolerance": "0.3", "two_sided": "true",
                   "max_error": "10", "overrides": "[{when: {k: 1}, max_error: 10}]",
                   "expect_failure": "false", "table": "{digits: 5}", "figures": "true",
                   "uncertainty": "false", "judge": "fit", "window": "1..9"}
TESTED_APART = {"patch_test", "target_error",
                "name", "problem", "mesh", "levels", "k", "vary", "expect", "robustness",
                "published", "fields", "command", "columns", "inputs", "templates",
                "base", "dt", "time", "up_to_constant", "max_dofs"}


def cached(polyrate):
    return [case["cached"] for study in polyrate.results()["studies"]
            for series in study["series"] for case in series["cases"]]


def entries(polyrate):
    return sorted((polyrate.folder / "results/.cache").glob("[0-9a-f]*"))


def uncached_rows(polyrate):
    polyrate("run", "suite.yaml", "--no-cache", "-o", "fresh")
    return polyrate.rows("s", "fresh")


def test_adding_a_level_solves_only_that_level(polyrate):
    polyrate.run(SUITE)
    assert cached(polyrate) == [False] * 3
    polyrate.run(SUITE.replace("2..4", "2..5"))
    assert cached(polyrate) == [True, True, True, False]
    assert polyrate.rows("s") == uncached_rows(polyrate)
    assert not (polyrate.folder / "fresh/.cache").exists()


@pytest.mark.parametrize("old, new", [
    ("3*x", "3.0001*x"), ("c: 1", "c: 2"), ("seed: 1", "seed: 2"), ("k: 1", "k: 2"),
    ("seed: 1", "seed: 1, amount: 0.1"), ("0, 1, 0, 1", "0, 2, 0, 1"),
    *[("k: 1", f"k: 1\n        {key}: {value}") for key, value in MATTERS.items()]])
def test_any_change_that_matters_is_solved_again(polyrate, old, new):
    polyrate.run(SUITE)
    polyrate.run(SUITE.replace(old, new))
    assert not any(cached(polyrate))


def test_every_key_of_a_study_is_known_to_matter_or_not(source):
    schema = json.loads((source / "docs/suite.schema.json").read_text())
    assert set(schema["definitions"]["study"]["properties"]) == {
        *MATTERS, *DOES_NOT_MATTER, *TESTED_APART}


def test_keys_that_only_judge_or_show_reuse_every_case(polyrate):
    polyrate.run(SUITE)
    polyrate.write("paper.csv", "level,l2_projection\n2,1e-2\n")
    keys = {**DOES_NOT_MATTER, "published": "{file: paper.csv, source: S}"}
    polyrate.run(SUITE.replace("expect: none", "\n        ".join(
        ["expect: 0.5", *(f"{key}: {value}" for key, value in keys.items())])), status=None)
    assert all(cached(polyrate))
    polyrate.run(SUITE.replace("name: s", "name: t").replace("k: 1", "k: 1\n        vary: k"))
    assert cached(polyrate) == [False, False, True]  # the end of each series needs its picture
    polyrate.run(SUITE.replace("k: 1", "k: 1\n        fields: true\n        robustness: 9\n"
                               "        parameters: {c: [1, 2]}"))
    assert cached(polyrate) == [True, True, False, False, False, False]


def test_a_mesh_file_counts_by_its_content(polyrate):
    suite = "studies: [{name: s, problem: sine, mesh: {files: [a.vtu]}, k: 1, expect: none}]"
    for seed, reused in ((1, False), (1, True), (2, False)):
        polyrate("mesh", "voronoi", "--problem", "sine", "--seed", seed, "-o", "a.vtu")
        polyrate.run(suite)
        assert cached(polyrate) == [reused]


def test_another_build_trusts_no_entry(polyrate):
    polyrate.run(SUITE)
    notes = subprocess.run(["readelf", "-n", polyrate.program], capture_output=True, text=True)
    identifier = bytes.fromhex(notes.stdout.split("Build ID:")[1].split()[0])
    other = polyrate.folder / "other"
    other.write_bytes(polyrate.program.read_bytes().replace(identifier, identifier[::-1]))
    other.chmod(0o755)
    polyrate.program = other
    polyrate.run(SUITE)
    assert not any(cached(polyrate))


@pytest.mark.parametrize("damage", [
    lambda own, other: b"",
    lambda own, other: own[:len(own) // 2],
    lambda own, other: own[:150] + bytes([own[150] ^ 1]) + own[151:],
    lambda own, other: other])
def test_a_damaged_entry_is_solved_again(polyrate, damage):
    polyrate.run(SUITE)
    first, second, _ = entries(polyrate)
    first.write_bytes(damage(first.read_bytes(), second.read_bytes()))
    polyrate.run(SUITE)
    assert sorted(cached(polyrate)) == [False, True, True]
    assert polyrate.rows("s") == uncached_rows(polyrate)


@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_run_resumes_with_the_same_numbers(polyrate, blow):
    polyrate.write("suite.yaml", LONG)
    process = subprocess.Popen([polyrate.program, "run", "suite.yaml", "-j1", "-q"],
                               cwd=polyrate.folder,
                               preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    while not entries(polyrate) and process.poll() is None:
        time.sleep(0.002)
    process.send_signal(blow)
    assert process.wait() == -blow
    polyrate("run", "suite.yaml")
    assert any(cached(polyrate)) and not all(cached(polyrate))
    assert polyrate.rows("s") == uncached_rows(polyrate)


def test_a_full_disk_leaves_no_half_file_and_a_rerun_resumes(polyrate):
    polyrate.run(SUITE)
    output = polyrate.folder / "results"
    shutil.rmtree(output / ".cache")
    verdicts = {"summary.md", "junit.xml", "report.html"}
    before = {path: path.read_bytes() for path in output.rglob("*")
              if path.is_file() and path.name not in verdicts}
    page = (output / "report.html").read_bytes()
    limit = 2000
    done = polyrate.run(SUITE, status=3, preexec_fn=lambda: resource.setrlimit(
        resource.RLIMIT_FSIZE, (limit, limit)))
    assert "cannot write" in done.stderr
    assert not list(output.rglob("*.part"))
    for path, content in before.items():
        assert len(content) <= limit or path.read_bytes() == content
    assert "cannot write" in (output / "summary.md").read_text()
    assert (output / "report-earlier.html").read_bytes() == page
    polyrate.run(SUITE)
    assert cached(polyrate) == [True, True, False]
    assert polyrate.rows("s") == uncached_rows(polyrate)


def test_two_runs_can_share_a_cache(polyrate):
    polyrate.write("suite.yaml", LONG.replace("2..6", "2..5"))
    runs = [subprocess.Popen([polyrate.program, "run", "suite.yaml", "-q", "-o", name,
                              "--cache", "results/.cache"], cwd=polyrate.folder) for name in "ab"]
    assert [run.wait() for run in runs] == [0, 0]
    polyrate("run", "suite.yaml")
    assert all(cached(polyrate))
    assert polyrate.rows("s", "a") == polyrate.rows("s", "b") == polyrate.rows("s")
