"""`polyrate check` weighs the terms of each equation."""

import re

import pytest
from systems import define


def checked(polyrate, fields, equation, **keys):
    define(polyrate, {"domain": [0, 1, 0, 1], "fields": fields, "equations": {"e": equation},
                      **keys})
    done = polyrate("check", "p.yaml")
    shares = re.findall(r"^ +([\d.e-]+)%?  (.*)", done.stdout, re.M)
    return [(term, float(share)) for share, term in shares], done.stderr


def test_a_share_is_the_terms_root_mean_square(polyrate):
    """On the unit square, those of 3, x and xy are 3, 1/sqrt(3) and 1/3."""
    shares, warnings = checked(polyrate, {"u": "x*y"}, "3 - diff(u, y) + (u + u)/2")
    sizes = [3, 3**-0.5, 1 / 3]
    assert [term for term, _ in shares] == ["3", "diff(u, y)", "(u + u)/2"] and not warnings
    known = [100 * size / sum(sizes) for size in sizes]
    assert [share for _, share in shares] == pytest.approx(known, 0.02)


@pytest.mark.parametrize("fields, equation, warning", [
    ({"u": "x + y"}, "u - laplacian(u)", "'laplacian(u)' vanishes"),
    ({"u": "sin(3*x + 1)*exp(3*y)/7"}, "-c*laplacian(u)", "'-c*laplacian(u)' vanishes"),
    ({"u": "sin(x)"}, "u + 1e-7*u", "'1e-7*u' is only 1.0e-07 of the rest"),
    ({"u": ["x", "y"], "p": "x^2"}, "u + grad(p)", "'grad(p)' vanishes in component 1"),
    ({"u": ["y", "x"]}, "div(u)", "'div(u)' vanishes"),
    ({"u": "x^2"}, "div(grad(u) + [0, u])", "'[0, u]' vanishes"),
    ({"u": "x^2"}, "diff(h, x)", "'diff(u, y)' of 'h' vanishes"),
])
def test_a_term_that_would_hide_a_bug_draws_a_warning(polyrate, fields, equation, warning):
    helpers = {"h": "u^2 + diff(u, y)"} if "h" in equation else {"h": 1}
    _, said = checked(polyrate, fields, equation, parameters={"c": 2}, helpers=helpers)
    assert warning in said and re.fullmatch(r"warning: p\.yaml:\d+:\d+: in equation 'e'.*\n", said)


@pytest.mark.parametrize("fields, equation", [
    ({"u": "sin(x)"}, "u + 1e-5*u"),
    ({"u": "1e-30*sin(x)"}, "u - diff(u, x)"),
    ({"u": "tanh(200*(x - 0.3))"}, "u + diff(u, x)"),
    ({"u": ["sin(x)*cos(y)", "-cos(x)*sin(y)"]}, "div(u)"),
    ({"u": "x"}, "if(u - 0.5 > 0, u, 2*u)"),
    ({"u": "x"}, ["u", "u + diff(u, x)"]),
])
def test_a_sound_test_draws_none(polyrate, fields, equation):
    shares, said = checked(polyrate, fields, equation)
    assert shares and not said


def test_each_region_is_weighed_where_it_lies(polyrate):
    _, said = checked(polyrate, {"u": "max(x - 0.01, 0)^3 + x"}, "u + diff(u, x, 2)",
                      regions=[{"name": "thin", "where": "x < 0.01"}, {"name": "rest"}])
    assert "in region 'thin'" in said and "'rest'" not in said


def test_a_suite_has_its_systems_weighed_beside_its_cases(polyrate):
    polyrate.write("suite.yaml", """
        problems:
          flat: {domain: [0, 1], fields: {u: x}, equations: {e: u - laplacian(u)}}
        studies: {name: s, problem: sine, mesh: squares, levels: 1..2, k: 1}
        """)
    done = polyrate("check", "suite.yaml")
    assert "vanishes" in done.stderr and "Cases: 2" in done.stdout
    assert polyrate("check", "suite.yaml", "--only", "s").stderr == ""
