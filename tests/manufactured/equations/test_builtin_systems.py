"""The built-in systems are good tests, and are what the manual says."""

import json
import re

import jsonschema
import numpy as np
import pytest
import yaml
from numpy.testing import assert_allclose
from systems import as_python


@pytest.fixture
def systems(source):
    found = {}
    for path in (source / "manufactured/equations/builtin").glob("*.yaml"):
        problems = yaml.load(path.read_text(), yaml.BaseLoader)["problems"]
        assert list(problems) == [path.stem]
        found.update(problems)
    assert found
    return found


def test_each_is_listed_and_tests_all_of_its_terms(polyrate, systems):
    listed = polyrate("list").stdout.split()
    for name in systems:
        done = polyrate("check", name)
        assert name in listed and "%" in done.stdout and done.stderr == ""


def test_the_schema_takes_them(source, systems):
    schema = json.loads((source / "docs/suite.schema.json").read_text())
    study = {"name": "s", "problem": "sine", "mesh": "squares", "levels": 1, "k": 1}
    jsonschema.validate({"problems": systems, "studies": study}, schema)


def test_the_manual_has_their_names_and_defaults(source, systems):
    table = (source / "docs/equations.md").read_text().split("## Built-in systems")[1]
    described = {}
    for name, cells in re.findall(r"^\| `(.+?)` \|(.*)\|", table, re.M):
        dimensions, fields, equations, parameters = cells.split("|")
        for dimension in re.findall(r"\d", dimensions):
            described[f"{name}-{dimension}d"] = (
                re.findall(r"`(\w+)`", fields), re.findall(r"`(\w+)`", equations),
                dict(re.findall(r"`(\w+)` = ([^, ]+)", parameters)))
    assert described == {name: (list(keys["fields"]), list(keys["equations"]),
                                keys.get("parameters", {})) for name, keys in systems.items()}


def gauss(dimension):
    nodes, weights = np.polynomial.legendre.leggauss(14)
    grid = np.meshgrid(*[(nodes + 1) / 2] * dimension)
    return grid, np.prod(np.meshgrid(*[weights / 2] * dimension), axis=0)


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("name, time", [("stokes", ()), ("navier-stokes", (0.3,))])
def test_the_flows_have_no_divergence_and_no_mean_pressure(polyrate, name, time, dimension):
    ours = as_python(polyrate, [f"{name}-{dimension}d"])
    grid, weights = gauss(dimension)
    assert_allclose(np.trace(ours["grad_u"](*grid, *time)), 0, atol=1e-14)
    assert_allclose(np.sum(weights * ours["exact_p"](*grid, *time)), 0, atol=1e-14)


@pytest.mark.parametrize("name, time, source, flux, rate, sign", [
    ("heat", (0.3,), "heat", "heat", "u", -1),
    ("stokes", (), "momentum", "traction", None, -1),
    ("stokes", (), "momentum", "symmetric_traction", None, -1),
    ("elasticity", (), "momentum", "traction", None, -1),
    ("biharmonic", (), "plate", "shear", None, 1),
    ("euler", (0.3,), "momentum", "momentum", "m", 1),
    ("euler", (0.3,), "energy", "energy", "E", 1),
])
def test_the_sources_balance_the_fluxes(polyrate, name, time, source, flux, rate, sign):
    """The divergence theorem on the unit cube."""
    ours = as_python(polyrate, [f"{name}-3d"])
    grid, weights = gauss(3)
    inside = ours[f"source_{source}"](*grid, *time)
    if rate:
        inside = inside - ours[f"rate_{rate}"](*grid, *time)
    face, areas = gauss(2)
    through = sum(np.tensordot(ours[f"flux_{flux}"](*face[:axis], side, *face[axis:], *time,
                                                    *(2 * side - 1) * np.eye(3)[axis]), areas, 2)
                  for axis in range(3) for side in (0, 1))
    assert np.abs(through).max() > 1e-3
    assert_allclose(np.tensordot(inside, weights, 3), sign * through, 1e-9)


def test_the_boundaries_are_clamped_or_closed(polyrate):
    along = np.linspace(0, 1, 7)
    plate, phase = as_python(polyrate, ["biharmonic-2d"]), as_python(polyrate, ["cahn-hilliard-2d"])
    for x, y, nx, ny in [(0, along, -1, 0), (1, along, 1, 0), (along, 0, 0, -1), (along, 1, 0, 1)]:
        assert_allclose([plate["exact_u"](x, y), *plate["grad_u"](x, y),
                         phase["flux_mass"](x, y, 0.3, nx, ny),
                         phase["flux_potential"](x, y, 0.3, nx, ny),
                         phase["source_potential"](x, y, 0.3)], 0, atol=1e-13)
