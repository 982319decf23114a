"""Equations as text, judged by MASA, MOOSE, SymPy and the identities of vector calculus."""

import json
from math import cos, sin
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from numpy.testing import assert_allclose
from systems import as_python, define, values_at

# From MASA 0.51.1 (Malaya, Estacio-Hiroms, Stogner, Schulz, Bauman and Carey).
MASA = json.loads(Path(__file__).with_name("masa.json").read_text())


def sources(polyrate, coordinates, at, fields, equations, **keys):
    problem = define(polyrate, {"coordinates": coordinates.split(), "fields": fields,
                                "equations": equations, **keys})
    return values_at(polyrate, problem, **dict(zip(coordinates.split(), at)))["sources"]


@pytest.mark.parametrize("case", MASA, ids=lambda case: case["name"])
def test_the_sources_are_those_of_masa(polyrate, case):
    keys = {key: case[key] for key in ("coordinates", "parameters", "fields", "equations")}
    problem = define(polyrate, {**keys, "helpers": case["definitions"]})
    for point in case["points"]:
        found = values_at(polyrate, problem, **point["at"])
        assert list(found) == ["fields", "sources"]
        assert found["sources"] == pytest.approx(point["sources"], rel=1e-12, abs=0)
        for name, value in point.get("exact", {}).items():
            assert found["fields"][name] == pytest.approx(value, rel=1e-12)


def test_tensor_notation_gives_masas_navier_stokes(polyrate):
    case = next(case for case in MASA if case["name"].startswith("navierstokes"))
    problem = define(polyrate, {
        **{key: case[key] for key in ("coordinates", "parameters", "fields")},
        "helpers": {"tau": "mu*(2*sym(grad(w)) - 2/3*div(w)*I)", "w": ["u", "v"], "T": "p/(rho*R)",
                    "H": "Gamma*p/((Gamma - 1)*rho) + dot(w, w)/2"},
        "equations": {"momentum": "div(rho*outer(w, w) + p*I - tau)",
                      "energy": "div(rho*H*w - tau*w - k*grad(T))"}})
    for point in case["points"]:
        found, known = values_at(polyrate, problem, **point["at"])["sources"], point["sources"]
        assert_allclose([*found["momentum"], found["energy"]],
                        [known["momentum_x"], known["momentum_y"], known["energy"]], 1e-12)


def test_the_sources_are_those_of_mooses_tests(polyrate):
    x, t, k = 0.3, 1.7, 2.5
    found = sources(polyrate, "x y z t", [x, 0.1, 0.2, t], {"u": ["cos(x*t)", 0, 0]},
                    {"a": "div(outer(u, u))", "b": "div(k*x^2*u)"}, parameters={"k": k})
    assert_allclose(found["a"], [-2 * t * sin(x * t) * cos(x * t), 0, 0], 1e-14)
    assert_allclose(found["b"], 2 * k * x * cos(x * t) - k * t * x**2 * sin(x * t), 1e-14)
    r, phi, z = 0.7, 0.4, 1.3
    found = sources(polyrate, "r phi z", [r, phi, z], {"u": "r*phi*z*[1, 1, 1]"}, {"a": "div(u)"},
                    system="cylindrical")
    assert_allclose(found["a"], phi * r + 2 * phi * z + z, 1e-14)


def test_the_algebra_agrees_with_numpy(polyrate):
    rng = np.random.default_rng(1)
    (a, b), (m, s), wide = rng.random((2, 3)), rng.random((2, 3, 3)), rng.random((2, 3))
    expected = {
        "m*a": m @ a, "a*m": a @ m, "m*s": m @ s, "wide*a": wide @ a, "dot(a, b)": a @ b,
        "dot(m, s)": m @ s, "cross(a, b)": np.cross(a, b), "outer(a, b)": np.outer(a, b),
        "inner(m, s)": np.sum(m * s), "transpose(wide)": wide.T, "sym(m)": (m + m.T) / 2,
        "trace(m)": np.trace(m), "det(m)": np.linalg.det(m), "inverse(m)": np.linalg.inv(m),
        "inverse(wide*transpose(wide))": np.linalg.inv(wide @ wide.T), "m[1]": m[1],
        "m[0, 2] - m[z][y]^2": m[0, 2] - m[2, 1]**2, "-a/2 + 3*b": -a / 2 + 3 * b,
        "if(x > 0, a, b)": a, "[a, b]*I": np.array([a, b]), "outer(m, a)[2, 1]": m[2, 1] * a}
    fields = {"a": a, "b": b, "m": m, "s": s, "wide": wide}
    found = sources(polyrate, "x y z", [1, 2, 3], {k: v.tolist() for k, v in fields.items()},
                    {f"e{i}": text for i, text in enumerate(expected)})
    for value, (text, known) in zip(found.values(), expected.items()):
        assert np.shape(value) == np.shape(known), text
        assert_allclose(value, known, 1e-11, err_msg=text)


def test_the_calculus_agrees_with_sympy(polyrate):
    x, y, t = sp.symbols("x y t")
    u = sp.Matrix([sp.sin(x * y + t), x**3 * sp.exp(y * t)])
    p, grad = sp.cos(x - y**2), u.jacobian([x, y])
    m = u * sp.Matrix([[p, x]])
    expected = {
        "grad(u)": grad, "grad(u)*u": grad * u, "grad(grad(p))": sp.hessian(p, (x, y)),
        "div(outer(u, [p, x]))": m[:, 0].diff(x) + m[:, 1].diff(y),
        "curl(u)": grad[1, 0] - grad[0, 1], "curl(p)": sp.Matrix([p.diff(y), -p.diff(x)]),
        "laplacian(u)": u.diff(x, 2) + u.diff(y, 2), "diff(u, t, 2, x)": u.diff(t, 2, x),
        "cross(u, [p, x])": u[0] * x - u[1] * p, "cross(u, p)": sp.Matrix([u[1] * p, -u[0] * p])}
    found = sources(polyrate, "x t y", [0.3, 0.9, 0.6], {"u": list(map(str, u)), "p": str(p)},
                    {f"e{i}": text for i, text in enumerate(expected)})
    for value, (text, known) in zip(found.values(), expected.items()):
        known = np.array(known.subs({x: 0.3, t: 0.9, y: 0.6}), float).squeeze()
        assert_allclose(value, known, 1e-13, err_msg=text)


def cylinder(r, phi, z):
    return [r * sp.cos(phi), r * sp.sin(phi), z]


def sphere(r, theta, phi):
    return cylinder(r * sp.sin(theta), phi, r * sp.cos(theta))


@pytest.mark.parametrize("system, coordinates, scalar, vector", [
    ("cylindrical", "r phi z", "sin(X*Y) + Z*X", ["X*Z", "exp(Y)*Z", "cos(X + Y*Z)"]),
    ("spherical", "r theta phi", "sin(X*Y) + Z*X", ["X*Z", "exp(Y)*Z", "cos(X + Y*Z)"]),
    ("cylindrical", "r phi", "sin(X*Y)", ["X*Y**2", "exp(Y - X)", "0"]),
    ("cylindrical", "r z", "sin(Z*(X**2 + Y**2))", ["X*Z**2", "Y*Z**2", "exp(X**2 + Y**2)*Z"]),
    ("spherical", "r theta", "sin(Z*(X**2 + Y**2))", ["X*Z**2", "Y*Z**2", "exp(X**2 + Y**2)*Z"]),
    ("cylindrical", "r", "exp(X**2 + Y**2)", ["X*sin(X**2 + Y**2)", "Y*sin(X**2 + Y**2)", "0"]),
    ("spherical", "r", "exp(X**2 + Y**2 + Z**2)", [f"{c}*sin(X**2 + Y**2 + Z**2)" for c in "XYZ"]),
])
def test_curvilinear_operators_match_cartesian(polyrate, system, coordinates, scalar, vector):
    equations = {"flow": "grad(u)*u - div(2*sym(grad(u)) - p*I)", "vector": "laplacian(u)",
                 "scalar": "laplacian(p) + div(u) + inner(grad(u), grad(u))"}
    if " " in coordinates:
        equations.update(lamb="cross(u, curl(u))", twice="curl(curl(u))")
    axes = sp.symbols("r phi z" if system == "cylindrical" else "r theta phi")
    place = sp.Matrix((cylinder if system == "cylindrical" else sphere)(*axes))
    units = place.jacobian(axes)
    units = sp.Matrix.hstack(*(units[:, k] / sp.sqrt(sp.trigsimp(units[:, k].dot(units[:, k])))
                               for k in range(3)))
    at = dict(zip(axes, [0.8, 0.6, 1.1]))
    own = [k for k, axis in enumerate(axes) if axis.name in coordinates.split()]
    inside = {**dict(zip(sp.symbols("X Y Z"), place))}
    left_out = {axis: at[axis] for k, axis in enumerate(axes) if k not in own}
    u = (units.T * sp.Matrix(sp.sympify(vector)).subs(inside)).subs(left_out)
    found = sources(polyrate, coordinates, [at[axes[k]] for k in own],
                    {"u": [str(u[k]) for k in own],
                     "p": str(sp.sympify(scalar).subs(inside).subs(left_out))},
                    equations, system=system)
    known = sources(polyrate, "X Y Z", list(place.subs(at)), {"u": vector, "p": scalar}, equations)
    turn = np.array(units.subs(at), float).T[own]
    for name, value in found.items():
        assert_allclose(value, known[name] if name == "scalar" else turn @ known[name], 1e-11,
                        1e-12, err_msg=name)


def test_the_curl_in_the_meridian_plane_is_along_phi(polyrate):
    found = sources(polyrate, "r z", [2, 3], {"u": ["z^2", "r^3"]},
                    {"a": "curl(u)", "b": "curl(r*z)"}, system="cylindrical")
    assert found == {"a": 2 * 3 - 3 * 2**2, "b": [-2, 2 * 3]}


def test_the_users_names_win_and_may_come_in_any_order(polyrate):
    found = sources(polyrate, "λ s", [2, 3], {"T": "R*n + I", "e": "λ*s"},
                    {"T": "T + div + div([λ, s]) + pi + t"}, parameters={"n": 5, "k": 7, "pi": 3},
                    helpers={"R": "k*e", "I": 1, "div": 10, "t": 100})
    assert found == {"T": 7 * 6 * 5 + 1 + 10 + 2 + 3 + 100}


def test_regions_have_their_own_fields_and_parameters(polyrate):
    ours = as_python(polyrate, define(polyrate, """
        domain: [-1, 1, 0, 1]
        time: [1, 2]
        parameters: {k: 1, ratio: 10}
        fields: {u: x^2*t/k}
        equations: {heat: "diff(u, t) - div(k*grad(u))"}
        fluxes: {q: "k*dot(grad(u), n)"}
        regions:
          - {name: moving, where: x < t - 1, parameters: {k: ratio*k}}
          - {name: rest, fields: {u: x*y + t}}
        """))
    x = np.array([0.25, 0.75])
    assert ours["region"](x, 0.5, 1.5).tolist() == [0, 1]
    assert_allclose(ours["source_heat"](x, 0.5, 1.5), [0.25**2 / 10 - 3, 1])
    assert_allclose(ours["initial_u"](x - 0.5, 0.5), [0.25**2 / 10, 1.125])
    assert_allclose(ours["jump_u"](0, 1, 0.5, 0.2, 1.5), 0.0375 - 1.6)
    assert_allclose(ours["jump_flux_q"](1, 0, 0.5, 0.2, 1.5, -1, 0), -0.2 + 1.5)
    assert ours["grad_u"](np.zeros((4, 5)), 0.5, 1.5).shape == (2, 4, 5)


@pytest.mark.parametrize("keys, place, message", [
    ("equations: {a: p + u}", "3:22", "cannot add a scalar and a vector of 2"),
    ("equations: {a: grad(u) - u}", "3:28", "a 2 x 2 tensor and a vector of 2"),
    ("equations: {a: u*u}", "3:21", "Write dot(a, b)"),
    ("equations: {a: 'I*[1, 2, 3]'}", "3:22", "a 2 x 2 tensor and a vector of 3"),
    ("equations: {a: 1 + div(p)}", "3:24", "div takes a vector of 2"),
    ("equations: {a: p/u}", "3:21", "a scalar and a vector of 2"),
    ("equations: {a: sin(u)}", "3:24", "expected a scalar, not a vector of 2"),
    ("equations: {a: 'u[2]'}", "3:23", "from 0 to 1"),
    ("equations: {a: 'u[0'}", "3:22", "'[' is never closed"),
    ("equations: {a: 'diff(p, t)'}", "3:29", "unknown symbol 't'"),
    ("equations: {a: 'diff(p, p)'}", "3:21", "must be one of the 'coordinates'"),
    ("equations: {a: det(u)}", "3:20", "a square tensor, not a vector of 2"),
    ("equations: {a: laplace(p)}", "3:20", "Did you mean 'laplacian'"),
    ("equations: {a: [p, u]}", "3:20", "a scalar and a vector of 2"),
    ("equations: {a: n*p}", "3:20", "only 'fluxes' can"),
    ("equations: {a: grad(grad(grad(grad(u))))}", "3:20", "past the limits"),
    ("helpers: {a: b, b: c + p, c: b}", "3:24", "b -> c -> b"),
    ("helpers: {p: 1}", "3:15", "already a field"),
    ("parameters: {x: 1}", "3:18", "already a coordinate"),
    ("time: [0, 1]", "3:11", "add t to the 'coordinates'"),
    ("domain: [0, 1]", "3:13", "[x0, x1, y0, y1]"),
    ("domain: [0, 1, 1, 1]", "3:13", "y runs from 1 to 1"),
    ("domain: [-2, 1, 0, 1]", "4:28", "the field 'p' is not finite at (x, y) = (-"),
    ("system: cylindrical", "5:18", "could be the angle or the axis"),
    ("system: polar", "3:13", "Choose from: cartesian, cylindrical, spherical"),
    ("regions: [{name: a}, {name: b}]", "3:15", "needs a 'where'"),
    ("regions: [{where: x < 0}, {fields: {q: 1}}]", "3:15", "has no field 'q'"),
    ("regions: [{where: x < 0}, {fields: {p: u}}]", "3:44", "a vector of 2 in region 'region2'"),
    ("flux: {a: p}", "3:5", "Did you mean 'fluxes'"),
])
def test_a_mistake_is_placed_and_named(polyrate, keys, place, message):
    equations = "" if keys.startswith("equations") else "    equations: {a: p}\n"
    polyrate.write("p.yaml", f"problems:\n  p:\n    {keys}\n    fields: {{u: [x, y], p: log(x)}}\n"
                             f"    coordinates: [x, y]\n{equations}")
    said = polyrate("derive", "p", "--from", "p.yaml", "--to", "c", status=2).stderr
    assert message in said and f"p.yaml:{place}:" in said and said.count("p.yaml") == 1


@pytest.mark.parametrize("point, message", [
    ("x=0,y=0", "give every coordinate"), ("x=0,y=0,z=0", "unknown coordinate 'z'"),
    ("x=0,x=1,t=0", "x is given twice"), ("0,0,0", "as in x=0.1"), ("x=1/0,y=0,t=0", "finite")])
def test_a_point_needs_each_coordinate_once(polyrate, point, message):
    assert message in polyrate("derive", "heat-2d", "--at", point, status=2).stderr


def test_a_diffusion_problem_has_values_at_a_point_too(polyrate):
    found = json.loads(polyrate("derive", "sine", "--at", "x=min(1/2, 1), y=1/2").stdout)
    assert found == {"fields": {"u": 1}, "sources": {"f": pytest.approx(2 * np.pi**2)}}


def test_our_solver_refuses_a_system(polyrate):
    said = polyrate.run("studies: {name: s, problem: stokes-2d, mesh: squares, levels: 1..2, k: 1}",
                        status=2).stderr
    assert "'stokes-2d' is a system of equations" in said and "'command'" in said
