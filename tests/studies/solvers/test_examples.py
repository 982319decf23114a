"""Each example solver of a system passes as it is, and fails with a bug."""

import shutil

import pytest


def run(polyrate, source, name, status, old="", new=""):
    shutil.copytree(source / "examples" / name, polyrate.folder, dirs_exist_ok=True)
    solver = polyrate.folder / "solver.py"
    assert old in solver.read_text()
    solver.write_text(solver.read_text().replace(old, new))
    # DOLFINx compiles its forms once, and a second process would wait for the first.
    polyrate("run", "suite.yaml", "--allow-commands", "-j", 1, status=status)
    return [series for study in polyrate.results()["studies"] for series in study["series"]]


@pytest.mark.parametrize("name, orders", [
    ("stokes", [[3, 2]]), ("elasticity", [[3, 2]]), ("heat", [[2], [2]])])
def test_the_solver_has_its_orders(polyrate, source, name, orders):
    for series, expected in zip(run(polyrate, source, name, 0), orders, strict=True):
        assert {column["verdict"] for column in series["judgements"]} == {"pass"}
        found = [column["order"] for column in series["judgements"]]
        assert found[:len(expected)] == pytest.approx(expected, abs=0.15)


@pytest.mark.parametrize("name, old, new", [
    ("stokes", "- p * ufl.div(v)", "- 1.01 * p * ufl.div(v)"),
    ("elasticity", "2 * mu * ufl.sym", "mu * ufl.sym"),
    ("heat", "(step + 0.5) * dt", "step * dt")])
def test_a_planted_bug_fails(polyrate, source, name, old, new):
    assert {series["verdict"] for series in run(polyrate, source, name, 1, old, new)} == {"fail"}


@pytest.mark.parametrize("name", ["stokes", "elasticity", "heat"])
def test_the_glue_is_short(source, name):
    glue = (source / "examples" / name / "solver.py").read_text().split("polyrate needs:\n")[1]
    assert len(glue.splitlines()) <= 10
