"""Limits where a formula breaks down, with SymPy as the judge."""

import pytest
import sympy as sp
from systems import define, values_at


def problem(polyrate, formula, **keys):
    return define(polyrate, {"coordinates": ["x", "y"], "fields": {"u": formula},
                             "equations": {"e": 0}, **keys})


@pytest.mark.parametrize("formula, at", [
    ("(tan(x) - sin(x))/x**3*exp(y)", 0), ("(exp(x*y) - 1 - x*y)/x**2", 0),
    ("log(1 + x*y)/asinh(x)", 0), ("(sqrt(1 + x) - 1)/x + erf(y*x)/x", 0),
    ("1/sin(x)**2 - 1/x**2", 0), ("(x**2 - 1)/(x - 1)*y", 1), ("log(x)/(x - 1)", 1),
    ("sin(pi*x)/(2*x - 2)", 1), ("(1 + x*y)**(1/x)", 0), ("(cosh(x) - cos(x))/(x*atan(x))", 0),
    ("(acos(x/2) - pi/2)/x", 0), ("sin(x - y)/(x - y)", 0.5), ("(x - sin(x))**2/x**6", 0),
    ("(atan2(y + x, 1) - atan(y))/x", 0), ("(2**x - 1)/x + (log(10 + x) - log(10))/x", 0),
])
def test_the_limit_on_a_line_is_sympys(polyrate, formula, at):
    x, y = sp.symbols("x y", real=True)
    known = sp.sympify(formula, {"x": x, "y": y}).subs(y, sp.Rational(1, 2))
    found = values_at(polyrate, problem(polyrate, formula), x=at, y=0.5)["fields"]["u"]
    assert found == pytest.approx(float(sp.limit(known, x, sp.nsimplify(at), "+-")), 1e-13)


@pytest.mark.parametrize("formula", [
    "1/x", "log(x^2)", "x/abs(x)", "sin(1/x)", "x*y/(x^2 + y^2)", "diff(hypot(x, y), x)",
    "laplacian(hypot(x, y))", "laplacian((x^2 + y^2)*log(x^2 + y^2))", "(sin(x) + 1e-9)/x",
    "x*exp(-3*log(abs(x)))", "if(y > 1e-9, sin(x), 1)/x", "x^2*y/(x^4 + y^2)",
    "(sin(x) + exp(-1e4*y^2))/x", "log(x)", "x + log(-x)", "1/(y/x)",
    "exp(erf(x/y))*x/x",
])
def test_a_pole_or_a_value_that_depends_on_the_way_is_no_limit(polyrate, formula):
    done = polyrate("derive", *problem(polyrate, formula), "--at", "x=0,y=0", status=2)
    assert "'u' is not finite" in done.stderr


def test_on_the_boundary_only_the_way_from_inside_counts(polyrate):
    found = values_at(polyrate, problem(polyrate, "x/abs(x) + x^x*log(x)*x", domain=[0, 1, 0, 1]),
                      x=0, y=0.5)
    assert found["fields"]["u"] == 1


def test_a_moving_centre_has_its_limit_at_each_time(polyrate):
    moving = problem(polyrate, "laplacian(cos(t*hypot(x - c*t, y)))", parameters={"c": 0.25},
                     coordinates=["x", "y", "t"])
    assert values_at(polyrate, moving, x=0.75, y=0, t=3)["fields"]["u"] == pytest.approx(-18)


@pytest.mark.parametrize("system, point, value", [
    ("cylindrical", {"r": 0, "z": 0.5}, -4), ("spherical", {"r": 0}, -6),
    ("spherical", {"r": 0, "theta": 0}, -6), ("cylindrical", {"r": 0, "phi": 1, "z": 0}, -4)])
def test_the_axis_and_the_centre_are_ordinary_points(polyrate, system, point, value):
    radial = problem(polyrate, "laplacian(exp(-r^2))", system=system, coordinates=list(point))
    assert values_at(polyrate, radial, **point)["fields"]["u"] == pytest.approx(value, 1e-14)


def test_our_solver_converges_with_a_quadrature_point_on_the_centre(polyrate):
    polyrate.run("""
        problems:
          bump: {domain: [-1, 1, -1, 1], regions: [{u: "cos(pi*hypot(x, y))"}]}
        studies:
          - {name: s, problem: bump, mesh: {family: squares, base: 3}, levels: 1..4, k: 1..4}
        """)
