"""A diffusion problem in space reaches the exported code of every language."""

import pytest
import sympy as sp
from languages import LANGUAGES, Call, run
from systems import define, values_at

A = [["2 + z**2", "y/3", "z/5"], ["y/3", 3, "-x/2"], ["z/5", "-x/2", "4 + y"]]
LOW, HIGH = "exp(x*z)*sin(y - 2*z)", "x*y**2*z**3"
PROBLEM = {"domain": [0, 1, 0, 1, -1, 1],
           "boundaries": [{"where": "z == 1", "type": "robin", "alpha": "1 + x*nz"}],
           "regions": [{"where": "z < 0", "a": A, "u": LOW}, {"a": 7, "u": HIGH}]}
BELOW, ABOVE = {"x": 0.3, "y": 0.6, "z": -0.4}, {"x": 0.3, "y": 0.6, "z": 0.7}
NORMAL = (0.36, -0.8, 0.48)


@pytest.fixture(scope="module")
def expected():
    """Each call, with the value that SymPy derives."""
    axes = sp.symbols("x y z")
    a, low, high, n = sp.Matrix(A), sp.sympify(LOW), sp.sympify(HIGH), sp.Matrix(NORMAL)
    gradient = sp.Matrix([low.diff(axis) for axis in axes])
    flux, other = a * gradient, 7 * sp.Matrix([high.diff(axis) for axis in axes])
    formulas = [(Call(f"a_{axes[i]}{axes[j]}", BELOW), a[i, j])
                for i in range(3) for j in range(i, 3)]
    formulas += [(Call(f"u_{axis}", BELOW), part) for axis, part in zip(axes, gradient)]
    formulas += [
        (Call("f", BELOW), -sum(part.diff(axis) for axis, part in zip(axes, flux))),
        (Call("u", ABOVE), high), (Call("u_in", ABOVE, regions=(0,)), low),
        (Call("flux", BELOW, normal=NORMAL), flux.dot(n)),
        (Call("g_n", BELOW, normal=NORMAL, regions=(0, 1)), (flux - other).dot(n)),
        (Call("boundary_data_in", ABOVE, normal=NORMAL, regions=(1, 1)),
         other.dot(n) + (1 + axes[0] * n[2]) * high),
        (Call("region", ABOVE), sp.Integer(1)), (Call("inside", ABOVE), sp.Integer(1)),
        (Call("inside", {**ABOVE, "z": 1.5}), sp.Integer(0))]
    return [(call, float(formula.subs(call.point))) for call, formula in formulas]


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_language_agrees_with_sympy(polyrate, language, expected):
    # On one line, a boundary's data have no name for each region.
    expected = [(call, value) for call, value in expected
                if (language, call.name) != ("muparser", "boundary_data_in")]
    values = run(polyrate, language, define(polyrate, PROBLEM), [call for call, _ in expected])
    assert values == pytest.approx([value for _, value in expected], 1e-13)


def test_our_own_evaluator_agrees_and_wants_every_coordinate(polyrate, expected):
    problem = define(polyrate, PROBLEM)
    (f,) = (value for call, value in expected if call.name == "f")
    assert values_at(polyrate, problem, **BELOW)["sources"]["f"] == pytest.approx(f, 1e-14)
    assert "z=0.5" in polyrate("derive", *problem, "--at", "x=0,y=0", status=2).stderr


def test_latex_names_the_shape_and_every_entry(polyrate):
    prism = {"polygon": [[0, 0], [1, 0], [0, 1]], "z": [-1, 1]}
    for domain, shape in [(PROBLEM["domain"], "box between $(0, 0, -1)$ and $(1, 1, 1)$"),
                          (prism, "prism from $z = -1$ to $z = 1$")]:
        problem = define(polyrate, {**PROBLEM, "domain": domain})
        text = polyrate("derive", *problem, "--to", "latex").stdout
        assert all(part in text for part in [shape, "a_{yz} &=", r"\partial_z u &=", "n_{z}"])
