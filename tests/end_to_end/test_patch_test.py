"""The polynomial problem of `patch_test`, with the built-in solver."""

import json
import runpy

import numpy as np
import pytest

CATALOGUE = ["sine", "fvca5-1", "rotating-anisotropy", "mixed-boundary", "square-inclusion",
             "unit-source", "double-jump", "layers", "four-quadrants", "cone", "l-shape", "kellogg"]


def test_the_built_in_solver_reproduces_the_patch_of_each_kind_of_problem(polyrate):
    common = {"levels": 1, "k": [1, 2, 4], "expect": "none", "patch_test": True,
              "integrals": {"total": "domain"}, "mesh": "triangles"}
    studies = [{**common, "name": name, "problem": name} for name in CATALOGUE]
    studies += [{**common, "name": "contrast", "problem": "line-interface", "mesh": "heptagons",
                 "parameters": {"lambda": [1e-6, 1e6]}, "errors": ["l2", "h1", "energy", "max"]},
                {**common, "name": "curved", "problem": "flower", "mesh": "cut", "levels": 2,
                 "k": 2, "errors": "l2"}]
    for study in studies:
        if study["problem"] != "unit-source":
            study.setdefault("errors", ["l2", "h1"])
    polyrate.run(json.dumps({"studies": studies}))
    patches = [study for study in polyrate.results()["studies"] if study["patch_of"]]
    assert [study["patch_of"] for study in patches] == [study["name"] for study in studies]
    assert {series["verdict"] for study in patches for series in study["series"]} == {"exact"}


def patch_problem(polyrate, problem, heights=""):
    """The functions that an outside solver is given for the patch test of degree 3."""
    polyrate.run(f"""
        problems:
          p: {{domain: [-1, 1, -1, 1{heights}], {problem}}}
        studies:
          - {{name: s, problem: p, mesh: squares, levels: 1, k: 3, expect: none, patch_test: true,
              command: [sh, -c, 'echo l2 0 > "$1"', "{{problem.py}}", "{{output}}"]}}""",
                 "--allow-commands")
    return runpy.run_path(next((polyrate.folder / "results/cases/s-patch").glob("*/problem.py")))


@pytest.mark.parametrize("right, value_jump, flux_jump", [
    ("cos(y) + sin(x)/5", False, False), ("cos(y) + sin(x)/5 + 1", True, False),
    ("cos(y) + sin(x)", False, True), ("x*y^3", True, True)])
def test_it_has_the_jumps_of_the_problem_and_no_other(polyrate, right, value_jump, flux_jump):
    p = patch_problem(polyrate,
                      f"regions: [{{where: x < 0, u: cos(y) + sin(x)}}, {{a: 5, u: {right}}}]")
    x, y = np.zeros(5), np.linspace(-1, 1, 5)
    assert (abs(p["u_in"](0, x, y) - p["u_in"](1, x, y)).max() > 1e-14) == value_jump
    assert (abs(p["u_x_in"](0, x, y) - 5 * p["u_x_in"](1, x, y)).max() > 1e-14) == flux_jump
    assert p["a_xx"](0.5, 0) == 5 and abs(p["f"](0.5, 0.3)) > 0.01


def test_it_has_a_source_and_boundary_fluxes_only_if_the_problem_has(polyrate):
    p = patch_problem(polyrate, "neumann: y == 1, regions: [{u: cosh(x)*cos(y - 1)}]")
    assert p["f"](0.3, 0.2) == 0 and not p["is_neumann"](0.3, 1)
    p = patch_problem(polyrate, "neumann: y == 1, regions: [{u: cosh(x)*cos(2*y)}]")
    assert p["f"](0.3, 0.2) != 0 and p["is_neumann"](0.3, 1)


def test_a_degree_beyond_the_method_fails(polyrate):
    done = polyrate.run("""
        studies:
          - {name: s, problem: sine, mesh: triangles, levels: 3..4, k: 1, errors: l2,
             patch_test: {degree: k+1}}""", status=1)
    assert "not reproduced" in done.stdout


def test_its_name_may_not_be_taken(polyrate):
    done = polyrate.run("""
        studies:
          - {name: s, problem: sine, mesh: squares, levels: 1..2, k: 1, patch_test: true}
          - {name: S-patch, problem: sine, mesh: squares, levels: 1..2, k: 1}""", status=2)
    assert "s-patch" in done.stderr


def test_it_reproduces_the_patch_of_each_kind_of_problem_in_space(polyrate):
    common = {"levels": 1, "k": [1, 3], "expect": "none", "patch_test": True, "mesh": "dented",
              "errors": ["l2", "h1"]}
    studies = [{**common, "name": name, "problem": name}
               for name in ["fvca6-2", "double-jump-3d", "fichera"]]
    studies += [{**common, "name": "contrast", "problem": "line-interface-3d", "k": 2,
                 "parameters": {"lambda": [1e-6, 1e6]}},
                {**common, "name": "hho", "problem": "double-jump-3d", "method": "hho"}]
    polyrate.run(json.dumps({"studies": studies}))
    patches = [study for study in polyrate.results()["studies"] if study["patch_of"]]
    assert len(patches) == len(studies)
    assert {series["verdict"] for study in patches for series in study["series"]} == {"exact"}


FULL_TENSOR = [[2, 0.5, 0.25], [0.5, 1, -0.3], [0.25, -0.3, 3]]


def test_in_space_it_is_harmonic_if_the_problem_is(polyrate):
    p = patch_problem(polyrate, f"regions: [{{a: {FULL_TENSOR}, u: x^2 - 2*y^2}}]", ", -2, 1")
    at, step = np.array([0.3, -0.2, 0.6]), 0.5
    # Central differences are exact on the gradient of a cubic.
    hessian = np.array([[p[f"u_{axis}"](*(at + shift)) - p[f"u_{axis}"](*(at - shift))
                         for shift in step * np.eye(3)] for axis in "xyz"]) / (2 * step)
    assert abs(hessian).min() > 1e-3 and abs((hessian * FULL_TENSOR).sum()) < 1e-14


def test_in_space_it_has_no_jump_across_a_plane_if_the_problem_has_none(polyrate):
    p = patch_problem(polyrate, f"regions: [{{where: z < 0, a: {FULL_TENSOR}, u: z^2}}, "
                                "{a: 5, u: z^2}]", ", -1, 1")
    at = (0.3, -0.7, 0)
    assert p["a_yz"](0, 0, -1) == -0.3 and p["a_zz"](0, 0, 1) == 5
    assert p["u_in"](0, *at) == pytest.approx(p["u_in"](1, *at), 1e-14)
    assert p["flux_in"](0, *at, 0, 0, 1) == pytest.approx(p["flux_in"](1, *at, 0, 0, 1), 1e-13)
