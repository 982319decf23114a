"""Exactness and orders on every mesh family, and on published meshes."""

import csv

import pytest

TILING = ("{family: tiling, cells: [[[0, 0], [1, 0], [1, 1], [0.6, 0.4]], "
          "[[0, 0], [0.6, 0.4], [1, 1], [0, 1]]]}")
FAMILIES = ["notched", "heptagons", "crowns", "triangles", "squares", "hanging", TILING, "hexagons",
            "voronoi", "perturbed", "kershaw", "graded", "agglomerated", "cut"]
EXACT = "errors: [l2, h1], expect: none"


def largest_error(polyrate, study):
    return max(float(row[norm]) for row in polyrate.rows(study) for norm in ("l2", "h1"))


def patch_test(path, k, more=""):
    return (f"studies:\n- {{name: s, problem: polynomial, parameters: {{degree: {k}}}, k: {k}, "
            f"mesh: {{files: '{path}'}}, {EXACT}, {more}}}")


@pytest.mark.parametrize("mesh", FAMILIES, ids=lambda mesh: mesh[:15])
def test_piecewise_polynomials_with_jumps_and_tensors_are_reproduced(polyrate, mesh):
    polyrate.run("studies:\n" + "".join(
        f"- {{name: k{k}, problem: piecewise-polynomial, parameters: {{degree: {k}}}, k: {k}, "
        f"mesh: {mesh}, levels: 1..3, {EXACT}}}\n" for k in (1, 2, 3)))
    assert max(largest_error(polyrate, f"k{k}") for k in (1, 2, 3)) < 1e-10


@pytest.mark.parametrize("mesh", FAMILIES, ids=lambda mesh: mesh[:15])
def test_every_family_gives_full_orders(polyrate, mesh):
    levels = {"hanging": "3..4", "agglomerated": "5..6"}.get(mesh, "4..5")
    polyrate.run(f"studies:\n- {{name: s, problem: double-jump, mesh: {mesh}, k: [1, 2, 3], "
                 f"levels: {levels}}}")


@pytest.mark.parametrize("mesh, excess", [("triangles", 1), ("squares", 1), ("kershaw", 1),
                                          ("perturbed", 2), ("heptagons", 2)])
def test_auto_takes_k_plus_1_on_regular_cells_only(polyrate, mesh, excess):
    polyrate.run(f"studies: [{{name: s, problem: sine, mesh: {mesh}, levels: 3, k: 1..3, "
                 f"{EXACT}}}]")
    assert [int(row["r"]) - int(row["k"]) for row in polyrate.rows("s")] == [excess] * 3


def test_cut_meshes_give_full_orders_on_curved_interfaces(polyrate):
    polyrate.run("""
        studies:
          - {name: circle, problem: circle, parameters: {lambda: [1e-6, 1e6]}, mesh: cut,
             levels: 4..6, k: [1, 2, 3]}
          - {name: flower, problem: flower, mesh: cut, levels: 4..6, k: [1, 2, 3]}
        """)


def test_grading_restores_the_orders_at_a_re_entrant_corner(polyrate):
    polyrate.run("""
        studies:
          - {name: s, problem: l-shape, mesh: {family: graded, grading: 2.5}, levels: 4..6, k: 1,
             errors: [l2, h1], expect: {l2: 2, h1: 1}}
        """)


@pytest.mark.parametrize("study", ["hexagons", "slices"])
def test_errors_agree_with_the_independent_solver(polyrate, shared, study):
    polyrate("run", shared / "reference/suite.yaml", "--only", study, "-o", "results")
    ours = {(row["k"], row["level"]): row for row in polyrate.rows(study)}
    with open(shared / "reference/values.csv", newline="") as file:
        theirs = [row for row in csv.DictReader(file) if row["study"] == study]
    assert len(theirs) == len(ours) == 6
    for row in theirs:
        for norm in ("l2_projection", "energy", "l2"):
            assert float(ours[row["k"], row["level"]][norm]) == pytest.approx(
                float(row[norm]), rel=1e-3)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_published_meshes_reproduce_polynomials(polyrate, shared, k):
    paths = sorted([*shared.glob("meshes/fvca5/*"), *shared.glob("meshes/vem/*")])
    assert paths
    for path in paths:
        done = polyrate.run(patch_test(path, k), status=None)
        if path.stem == "Ulike1":
            if done.returncode != 0:
                assert "cell" in done.stderr and "stabilized" in done.stderr
            else:
                assert largest_error(polyrate, "s") < 1e-8
            done = polyrate.run(patch_test(path, k, "method: stabilized"))
        assert done.returncode == 0, done.stderr
        assert largest_error(polyrate, "s") < 1e-8, path


@pytest.mark.parametrize("k", [1, 2, 3])
def test_too_low_an_r_on_thin_darts_is_refused_or_right(polyrate, shared, k):
    done = polyrate.run(patch_test(shared / "meshes/vem/Slices3.off", k, "r: k+1"), status=None)
    if done.returncode == 0:
        assert largest_error(polyrate, "s") < 1e-8
    else:
        assert done.returncode == 2 and "r: auto" in done.stderr
