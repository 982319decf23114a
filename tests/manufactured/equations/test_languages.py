"""Exported code in every language, at vertices, interfaces and singular points."""

import subprocess
from math import e, pi

import numpy as np
import pytest
from languages import LANGUAGES, Call, run
from numpy.testing import assert_allclose
from systems import as_python, define, values_at

SYSTEM = """
coordinates: [lambda, R, t]
domain: [0, 1, 0, 1]
time: [0.5, 1]
parameters: {nu: 0.01, k: 2}
fields:
  u: [sin(lambda)*cos(R)*exp(-t), 0]
  T: k*lambda^2*R*t + erf(R) + asinh(-lambda) + acosh(2 + R) + atanh(R/2) + log10(1 + R)
  P: max(lambda, R)^2 + atan2(R + 1, lambda)
helpers: {stress: nu*(grad(u) + transpose(grad(u))) - T*I}
equations: {momentum: "diff(u, t) + grad(u)*u - div(stress)", nothing: 0*T}
fluxes: {traction: stress*n}
regions:
  - {where: lambda < t/2 or not R > 0.25, parameters: {k: 3*k}}
  - fields: {u: [lambda*R^2, t*lambda]}
"""

# Each formula with its value where it is guarded or has only a limit.
AT_THE_ORIGIN = {
    "if(y > 0, exp(-1/y), 0)": 0,
    "laplacian(if(x > 0, x^4*log(x), 0))": 0,
    "if(eps > 0, exp(-1/eps), 1)*cos(x)": 1,
    "laplacian(if(rho > 0, x^2*y/rho, 0))": 0,
    "if(x > 0 and log(x) < 1, sqrt(x - 1e-9), 2)": 2,
    "if(x^power < 1 or x < 1, 3, asin(x + 2))": 3,
    "if(x > 0, if(1/x > 2, 1/y, 1), 4) + if(y > 0, if(1/y > 2, 1/x, 1), 0)": 4,
    "if(x > 0, sin(x)/x, 5)": 5,
    "laplacian(rho^4)": 0,
    "laplacian(rho^3) + diff(rho^3, x)": 0,
    "laplacian(cos(pi*rho))": -2 * pi**2,
    "laplacian(rho^(2 + power))": 0,
    "diff(rho^2*log(rho), x)": 0,
    "diff(sin(x)/x, x, 2)": -1 / 3,
    "sin(x)/x*(exp(2*y) - 1)/y": 2,
    "(1 - cos(x))/x^2*exp(y + 1)": e / 2,
    "exp(-1/rho^2)": 0,
    "(1 + x)^(1/x)": e,
    "x^2*sin(1/x)": 0,
    "diff(rho^1.5*sin(3*atan2(y, x)), y)": 0,
    "laplacian(exp(-(hypot(x, y - eps)/2)^2))": -1,
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_system_has_the_same_values_everywhere(polyrate, language):
    problem = define(polyrate, SYSTEM)
    ours = as_python(polyrate, problem)
    calls, expected = [], []
    for place in [(0, 0, 0.5), (0.5, 0.25, 1), (0.5, 1, 1), (0.9, 0.7, 0.6)]:
        point = dict(zip(["lambda", "R", "t"], place))
        found = values_at(polyrate, problem, **point)
        for prefix, values in [("exact_", found["fields"]), ("source_", found["sources"])]:
            calls += [Call(prefix + name, point, np.shape(value)) for name, value in values.items()]
            expected += values.values()
        others = [Call("grad_u", point, (2, 2)), Call("rate_T", point), Call("region", point),
                  Call("grad_T_in", point, (2,), regions=(1,)),
                  Call("initial_u", {"lambda": place[0], "R": place[1]}, (2,)),
                  Call("flux_traction", point, (2,), (0.6, -0.8)),
                  Call("jump_u", point, (2,), regions=(1, 0)),
                  Call("jump_flux_traction", point, (2,), (0.6, -0.8), (0, 1))]
        calls += others
        expected += [ours[call.name](*call.regions, *call.point.values(), *call.normal)
                     for call in others]
    for call, value, known in zip(calls, run(polyrate, language, problem, calls), expected):
        assert_allclose(value, known, 1e-13, 1e-15, err_msg=str(call))


@pytest.mark.parametrize("language", LANGUAGES)
def test_guards_hold_and_finite_limits_are_returned(polyrate, language):
    problem = define(polyrate, {
        "coordinates": ["x", "y"], "parameters": {"eps": 0, "power": 0.5},
        "fields": {"rho": "sqrt(x^2 + y^2)"},
        "equations": {f"e{i}": text for i, text in enumerate(AT_THE_ORIGIN)}})
    calls, expected = [], []
    for x, y in [(0, 0), (0, -0.5), (-0.5, 0), (-0.5, -0.25), (0.75, 0.5)]:
        found = values_at(polyrate, problem, x=x, y=y)["sources"]
        calls += [Call(f"source_{name}", {"x": x, "y": y}) for name in found]
        expected += found.values()
    assert_allclose(expected[:len(AT_THE_ORIGIN)], list(AT_THE_ORIGIN.values()), 1e-14)
    for call, value, known in zip(calls, run(polyrate, language, problem, calls), expected):
        assert_allclose(value, known, 1e-13, 1e-15, err_msg=str(call))


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_diffusion_problem_is_finite_at_vertices_and_interfaces(polyrate, language):
    problem = define(polyrate, """
        domain: [-1, 1, -1, 1]
        parameters: {c: 0.5}
        helpers: {rho: "hypot(x - c, y)"}
        regions:
          - {where: x < 0, a: 2, u: "if(y > 0, exp(-1/y), 0)"}
          - u: rho^3 + rho^4 + cos(pi*rho)
        """)
    calls, expected = [], []
    for x in (-1, 0, 0.5, 1):
        for y in (-1, 0, 1):
            found = values_at(polyrate, problem, x=x, y=y)
            calls += [Call("u", {"x": x, "y": y}), Call("f", {"x": x, "y": y})]
            expected += [found["fields"]["u"], found["sources"]["f"]]
    centre = {"x": 0.5, "y": 0}
    calls += [Call("f", centre), Call("u_x", centre), Call("flux", centre, normal=(0.6, 0.8)),
              Call("g_d", centre, normal=(1, 0), regions=(0, 1))]
    expected += [2 * pi**2, 0, 0, -1]
    assert_allclose(run(polyrate, language, problem, calls), expected, 1e-13, 1e-15)


@pytest.mark.parametrize("language", ["python", "ufl", "matlab"])
def test_a_boundarys_data_come_from_the_region_of_the_point(polyrate, language):
    problem = define(polyrate, """
        domain: [0, 1, 0, 1]
        boundaries: [{name: top, where: y == 1, type: robin, alpha: 2}]
        regions: [{where: x < 0.5, u: y^2}, {u: 3*y}]
        """)
    calls = [Call("boundary_data", {"x": x, "y": 1}, normal=(0, 1), regions=(b,))
             for b in (0, 1) for x in (0.25, 0.75)]
    assert run(polyrate, language, problem, calls) == [1, 3, 2 + 2, 3 + 6]


def test_freefem_takes_vectors_in_its_forms(polyrate):
    """The divergence theorem: the source and the traction balance."""
    polyrate("derive", "elasticity-2d", "--to", "freefem", "-o", "problem.edp")
    polyrate.write("driver.edp", """
        include "problem.edp"
        mesh Th = square(8, 8);
        cout << int2d(Th)(problemSourceMomentum(x, y)'*[1, 2]) << " "
             << int1d(Th)(problemFluxTraction(x, y, N.x, N.y)'*[1, 2]) << endl;
        """)
    done = subprocess.run(["FreeFem++", "-nw", "-v", "0", "driver.edp"], cwd=polyrate.folder,
                          capture_output=True, text=True)
    source, traction = map(float, done.stdout.split())
    assert abs(source) > 1 and source == pytest.approx(-traction, 1e-5)


def test_a_zero_in_ufl_keeps_its_domain(polyrate):
    import ufl
    polyrate("derive", *define(polyrate, SYSTEM), "--to", "ufl", "-o", "problem.py")
    ours = {}
    exec((polyrate.folder / "problem.py").read_text(), ours)
    mesh = ufl.Mesh(ufl.VectorElement("P", ufl.triangle, 1))
    form = ours["source_nothing"](ufl.SpatialCoordinate(mesh), ufl.Constant(mesh)) * ufl.dx
    assert form.ufl_domain() == mesh


def test_matlab_takes_arrays_that_span_regions(polyrate):
    problem = define(polyrate, SYSTEM)
    polyrate("derive", *problem, "--to", "matlab", "-o", "problem.m")
    done = subprocess.run(["octave-cli", "--quiet", "--norc", "--no-history", "--eval",
                           "p = problem(); printf('%.17g ', p.exact_u([0.1; 0.9; 0.8], 0.5, 1))"],
                          cwd=polyrate.folder, capture_output=True, text=True)
    known = as_python(polyrate, problem)["exact_u"](np.array([0.1, 0.9, 0.8]), 0.5, 1)
    assert_allclose(np.array(done.stdout.split(), float), known.ravel(), 1e-14)


@pytest.mark.parametrize("language", ["fortran", "freefem"])
def test_names_that_a_language_cannot_tell_apart_are_numbered(polyrate, language):
    problem = define(polyrate, {"domain": [0, 1], "fields": {"p": "x", "P": "2*x", "q" * 70: 3},
                                "equations": {"a": "p"}})
    calls = [Call(name, {"x": 0.5}) for name in ["exact_p", "exact_P_v2", "exact_" + "q" * 34]]
    assert run(polyrate, language, problem, calls) == [0.5, 1, 3]


@pytest.mark.parametrize("problem", [SYSTEM, "compressible-navier-stokes-3d"], ids=["own", "3d"])
def test_latex_compiles_and_fits_the_page(polyrate, problem):
    problem = define(polyrate, problem) if problem == SYSTEM else [problem]
    polyrate("derive", *problem, "--to", "latex", "-o", "p.tex")
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "p.tex"],
                          cwd=polyrate.folder, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout


def test_what_a_language_cannot_hold_is_named(polyrate):
    helpers = {f"h{i + 1}": f"sin(h{i}) + cos(h{i})" for i in range(40)}
    problem = define(polyrate, {"domain": [0, 1], "fields": {"h0": "floor(x)"}, "helpers": helpers,
                                "equations": {"a": "h40"}})
    assert "UFL has no floor" in polyrate("derive", *problem, "--to", "ufl", status=2).stderr
    assert "# source_a is too long" in polyrate("derive", *problem, "--to", "muparser").stdout
