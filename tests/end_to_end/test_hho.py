"""The HHO method: its orders, outside values, hard meshes, and k = 0 in every kind of study."""

import csv
import re

import pytest

ERRORS = ["l2_projection", "energy", "l2", "h1", "max"]
ABOVE_K = [2, 1, 2, 1, 2]

# Both jumps, a varying and a constant tensor, and all three boundary conditions.
PROBLEMS = """
    problems:
      waves:
        domain: [-1, 1, -1, 1]
        parameters: {c: 1}
        boundaries:
          - {name: top, where: y == 1, type: neumann}
          - {name: east, where: x == 1, type: robin, alpha: 2}
        regions:
          - name: left
            where: x < 0
            a: [[2 + sin(y), x/3], [x/3, 1 + x^2]]
            u: exp(x)*cos(3*y)
          - {name: right, a: [[2*c, c/2], [c/2, c]], u: sin(2*x + 3*y)/c}
      halves:
        domain: [-1, 1, -1, 1]
        regions:
          - {name: left, where: x < 0, a: [[2, 0.5], [0.5, 1]], u: exp(x)*cos(2*y) + 3}
          - {name: right, a: 100, u: sin(x + y) - x*y^2}
      stated:
        domain: [0, 1, 0, 1]
        orders: {l2: k + 1, h1: k - 1/2}
        regions: {u: exp(x + y)}
    studies:
"""

# l2_projection for `halves` on levels 2 to 4 of heptagons, by k, from an independent solver of
# HArDCore's scheme (hho.csv of the reference data).
HALVES = [[3.795961e-02, 9.691844e-03, 2.441304e-03], [6.013819e-03, 6.453289e-04, 7.432140e-05],
          [5.607631e-04, 3.672671e-05, 2.326485e-06], [5.991821e-05, 1.924741e-06, 6.083641e-08]]


def study(keys):
    return f"{PROBLEMS}      - {{name: s, method: hho, {keys}}}\n"


def verdicts(result):
    return {one["verdict"] for series in result["series"] for one in series["judgements"]}


def write_jenga(polyrate):
    """A slab on blocks that halve in width, so that its lower side has nine edges on one line."""
    cuts = [0] + [2.0**-n for n in range(8, -1, -1)]
    boxes = [(0, 1, 0.5, 1)] + [(left, right, 0, 0.5) for left, right in zip(cuts, cuts[1:])]
    lines = ["OFF", f"{4 * len(boxes)} {len(boxes)} 0"]
    for left, right, low, high in boxes:
        lines += [f"{left} {low} 0", f"{right} {low} 0", f"{right} {high} 0", f"{left} {high} 0"]
    lines += [f"4 {4 * b} {4 * b + 1} {4 * b + 2} {4 * b + 3}" for b in range(len(boxes))]
    return polyrate.write("jenga.off", "\n".join(lines) + "\n")


def assert_patch_test_passes(polyrate, mesh, degrees):
    polyrate.run(study(f"problem: sine, mesh: ['{mesh}'], k: {degrees}, expect: none, "
                       f"errors: {ERRORS}, patch_test: true"))
    patch = polyrate.results()["studies"][1]
    assert verdicts(patch) == {"exact"}
    for row in polyrate.rows("s-patch"):
        assert int(row["patch_degree"]) == int(row["k"]) + 1
        assert float(row["l2"]) < 1e-9


def test_all_five_errors_have_their_orders_at_any_contrast(polyrate):
    polyrate.run(study("problem: waves, parameters: {c: [1e-6, 10, 1e6]}, mesh: heptagons, "
                       f"levels: 4..5, k: 0..3, errors: {ERRORS}, patch_test: true"))
    rates, patch = polyrate.results()["studies"]
    assert verdicts(rates) == {"pass"} and verdicts(patch) == {"exact"}
    for series in rates["series"]:
        orders = [series["cases"][0]["k"] + above for above in ABOVE_K]
        assert [one["order"] for one in series["expectations"]] == orders
        assert [one["order"] for one in series["judgements"]] == pytest.approx(orders, abs=0.15)


def test_errors_agree_with_an_independent_solver(polyrate):
    polyrate.run(study("problem: halves, mesh: heptagons, levels: 2..4, k: 0..3, expect: none"))
    ours = [float(row["l2_projection"]) for row in polyrate.rows("s")]
    assert ours == pytest.approx(sum(HALVES, []), rel=1e-5, abs=0)


def test_errors_on_public_meshes_agree_with_it_too(polyrate, shared):
    polyrate("run", shared / "reference/hho.yaml")
    with open(shared / "reference/hho.csv") as file:
        theirs = list(csv.DictReader(file))
    assert len(theirs) == 28
    for row in theirs:
        (ours,) = (own for own in polyrate.rows(row["study"])
                   if (own["k"], own["level"]) == (row["k"], row["level"]))
        assert float(ours["l2_projection"]) == pytest.approx(float(row["l2_projection"]), rel=2e-3)


def test_it_serves_a_mesh_that_no_r_does(polyrate):
    mesh = write_jenga(polyrate)
    refused = polyrate.run("studies: {name: s, problem: polynomial, mesh: [jenga.off], k: 2}",
                           status=2)
    assert "r: auto fails" in refused.stderr and "method: hho" in refused.stderr
    assert "method: hho" in polyrate("mesh", mesh).stdout
    assert_patch_test_passes(polyrate, mesh, "0..6")


@pytest.mark.parametrize("name", ["Slices4.off", "Maze5.obj", "Ulike1.off"])
def test_it_passes_the_patch_test_on_the_hardest_public_meshes(polyrate, shared, name):
    assert_patch_test_passes(polyrate, shared / "meshes/vem" / name, "[0, 1, 3]")


def test_the_patch_test_fails_one_degree_higher(polyrate):
    polyrate.run(study("problem: sine, mesh: hexagons, levels: 2, k: 0..2, expect: none, "
                       "patch_test: {degree: k+2}"), status=1)
    assert verdicts(polyrate.results()["studies"][1]) == {"fail"}


@pytest.mark.parametrize("keys, message", [
    ("q: k-1", "hho has q = k, but q is 1 for k = 2"), ("r: k+2", "takes no r"),
    ("r: theory", "takes no r"), ("reference: {k: 4, r: 6}", "takes no r"),
    ("reference: {k: 4, q: 3}", "hho has q = k")])
def test_degrees_that_it_does_not_have_are_refused(polyrate, keys, message):
    done = polyrate.run(study(f"problem: sine, mesh: squares, levels: 1..2, k: 2, {keys}"),
                        status=2)
    assert re.match(r"suite.yaml:\d+:\d+: ", done.stderr) and message in done.stderr


def test_a_problems_orders_go_by_the_solutions_degree(polyrate):
    polyrate.run(study("problem: stated, mesh: squares, levels: 3..4, k: 1, errors: [l2, h1]"))
    (series,) = polyrate.results()["studies"][0]["series"]
    assert [one["order"] for one in series["expectations"]] == [3, 1.5]


@pytest.mark.parametrize("keys", [
    "k: 0, levels: auto", "k: 0..5, vary: k, levels: 2, expect: 1",
    "k: 0, levels: 2..4, reference: {k: 3}", "k: 0, levels: 3..5, integrals: {total: domain}",
    "k: 0, levels: 2..3, reference: {level: 6}"])
def test_degree_zero_passes_in_each_kind_of_study(polyrate, keys):
    polyrate.run(study(f"problem: halves, mesh: triangles, errors: l2, {keys}"))
    assert verdicts(polyrate.results()["studies"][0]) == {"pass"}


def test_a_reference_on_level_one_is_weighed_by_degrees_down_to_zero(polyrate):
    common = "problem: halves, mesh: triangles, levels: 1, errors: l2, expect: none"
    polyrate.run(study(f"{common}, k: 0, reference: {{k: 2}}")
                 + f"      - {{name: t, method: hho, {common}, k: 2}}\n")
    estimated, true = (result["series"][0]["cases"][0]["measurements"][0]
                       for result in polyrate.results()["studies"])
    assert 0.3 < estimated["reference_error"] / true["value"] < 10


def test_reports_show_the_reconstruction_and_no_r(polyrate):
    suite = study("problem: halves, mesh: squares, levels: 3..5, k: 0, errors: [l2, energy], "
                  "points: {p: [0.3, 0.2]}, expect: {p: none}, fields: true")
    done = polyrate.run(suite)
    assert "halves on squares, hho, k = 0" in done.stdout and "could go unseen" in done.stdout
    assert {row["r"] for row in polyrate.rows("s")} == {""}
    table = (polyrate.folder / "results/s.tex").read_text()
    assert r"\|u-p_h\|" in table and "(u-p_h)" in table
    assert "u_0" not in table and r"\nabla_w" not in table
    assert re.search(r"level 3 +- ", polyrate("check", "suite.yaml").stdout)

    (result,) = polyrate.results()["studies"]
    assert result["solver"] == "builtin" and result["series"][0]["judgements"][0]["zones"]
    assert not any(case["cell_data"] for case in result["series"][0]["cases"])
    assert (polyrate.folder / "results/cases/s/k0-level5.vtu").exists()
    polyrate("report", "results", "-o", "again")
    assert (polyrate.folder / "again/s.tex").read_text() == table
