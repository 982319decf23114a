"""Fields that an outside program returns, written by meshio, against errors in closed form."""

import json
import math

import meshio
import numpy as np
import pytest

TRIANGLES = [[(0, 0), (1, 0), (1, 1)], [(0, 0), (0, 1), (1, 1)]]  # the second is clockwise
SKEWED = [[(0, 0), (1, 0), (1, 0.7), (0, 0.4)], [(0, 0.4), (1, 0.7), (1, 1), (0, 1)]]
SQUARE = [[(0, 0), (1, 0), (1, 1), (0, 1)]]


def nodes_of(corners, degree):
    """The corners, the middles of the sides if the degree is 2, and then the rest."""
    first = [(0, 0), (1, 0), (0, 1)] if len(corners) == 3 else [(0, 0), (1, 0), (1, 1), (0, 1)]
    first = np.array(first) * degree
    if degree == 2:
        first = np.vstack([first, (first + np.roll(first, -1, axis=0)) // 2])
    lattice = [(i, j) for i in range(degree + 1) for j in range(degree + 1)
               if len(corners) == 4 or i + j <= degree]
    s, t = np.array(list(dict.fromkeys(list(map(tuple, first)) + lattice))).T / degree
    weights = [1 - s - t, s, t]
    if len(corners) == 4:
        weights = [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t]
    return np.array(weights).T @ np.array(corners)


def nodal(kind, cells, degree, u, count=None):
    nodes = np.array([nodes_of(corners, degree)[:count] for corners in cells])
    points = nodes.reshape(-1, 2)
    return meshio.Mesh(np.pad(points, ((0, 0), (0, 1))),
                       [(kind, np.arange(len(points)).reshape(len(cells), -1))],
                       {"u": u(*points.T)})


def measure(polyrate, mesh, region="u: x", status=0,
            keys="errors: [l2, h1, max], points: {at: [0.75, 0.5]}, integrals: {sum: domain}"):
    mesh.write(polyrate.folder / "field.vtu")
    command = json.dumps(["cp", "field.vtu", "{output.vtu}"])
    done = polyrate.run(f"""
        problems: {{own: {{domain: [0, 1, 0, 1], regions: [{{name: all, a: 4, {region}}}]}}}}
        studies: [{{name: s, problem: own, mesh: squares, levels: 1, k: 1, expect: none,
                   command: {command}, {keys}}}]
        """, "--allow-commands", status=status)
    return done.stdout if status else polyrate.rows("s")[0]


@pytest.mark.parametrize("kind, cells, degree, count", [
    ("triangle", TRIANGLES, 1, None), ("triangle6", TRIANGLES, 2, None),
    ("VTK_LAGRANGE_TRIANGLE", TRIANGLES, 5, None), ("quad", SKEWED, 1, None),
    ("quad8", SQUARE, 2, 8), ("quad9", SKEWED, 2, None),
    ("VTK_LAGRANGE_QUADRILATERAL", SKEWED, 4, None)])
def test_each_element_holds_its_polynomials(polyrate, kind, cells, degree, count):
    mesh = nodal(kind, cells, degree, lambda x, y: (x - 2 * y) ** degree - x ** degree, count)
    row = measure(polyrate, mesh, f"u: (x - 2*y)^{degree}")
    # The error is x^n, and a = 4.
    n = degree
    expected = {"l2": (2 * n + 1) ** -0.5, "h1": 2 * n / math.sqrt(2 * n - 1), "at": 0.75 ** n,
                "sum": 1 / (n + 1)}
    assert {name: float(row[name]) for name in expected} == pytest.approx(expected, rel=1e-12)
    assert 0.9 < float(row["max"]) <= 1


def test_a_wrong_field_whose_errors_underflow_fails(polyrate):
    mesh = nodal("triangle", TRIANGLES, 1, lambda x, y: 0 * x)
    assert "underflow" in measure(polyrate, mesh, "u: 1e-200*x", status=3)


def test_cell_data_on_polygons_beside_lines(polyrate):
    points = [(x, y, 0) for y in (0, 1) for x in (0, 0.5, 1)] + [(0.5, 0.5, 0)]
    mesh = meshio.Mesh(points,
                       [("line", [[0, 1]]), ("polygon", [[0, 1, 6, 4, 3], [1, 2, 5, 4, 6]])],
                       cell_data={"u": [[99.0], [0.25, 0.75]]})
    row = measure(polyrate, mesh)
    assert float(row["l2"]) == pytest.approx(0.5 / math.sqrt(12), rel=1e-12)
    assert float(row["sum"]) == pytest.approx(0, abs=1e-14)


def test_without_an_exact_solution_values_are_read(polyrate):
    row = measure(polyrate, nodal("quad", SQUARE, 1, lambda x, y: -x * y), "f: 1",
                  keys="points: {at: [0.75, 0.5]}, integrals: {sum: all}")
    assert (float(row["at"]), float(row["sum"])) == pytest.approx((-0.375, -0.25), rel=1e-12)


def test_a_nan_at_one_node_never_passes(polyrate):
    mesh = nodal("triangle", TRIANGLES, 1, lambda x, y: x)
    mesh.point_data["u"][1] = math.nan
    for keys in ("errors: l2", "errors: h1", "errors: max", "points: {far: [0.1, 0.9]}"):
        assert "not finite" in measure(polyrate, mesh, keys=keys, status=3)


@pytest.mark.parametrize("cells, cause", [
    (TRIANGLES[:1], "area of 0.5"),
    (TRIANGLES + TRIANGLES[:1], "area of 1.5"),
    (TRIANGLES[:1] * 2, "do not cover"),
    (np.array(TRIANGLES) + 0.01, "do not cover"),
    (TRIANGLES + [[(0, 0), (0.5, 0), (1, 0)]], "cell 2")])
def test_a_field_must_cover_the_domain_once(polyrate, cells, cause):
    assert cause in measure(polyrate, nodal("triangle", cells, 1, lambda x, y: x), status=3)


def test_a_field_that_cannot_be_read_names_the_cause(polyrate):
    mesh = nodal("triangle6", TRIANGLES, 2, lambda x, y: x)
    assert "gives l2, h1 and max" in measure(polyrate, mesh, keys="errors: energy", status=3)
    mesh.points[3, 1] = -0.1
    assert "straight sides" in measure(polyrate, mesh, status=3)
    mesh.point_data = {"u": mesh.points}
    assert "3 components" in measure(polyrate, mesh, status=3)
    mesh.point_data = {"solution": mesh.points[:, 0]}
    assert "solution" in measure(polyrate, mesh, status=3)


def test_a_jump_is_measured_on_its_own_side(polyrate):
    halves = [[(x, -1), (x + 1, -1), (x + 1, 1), (x, 1)] for x in (-1, 0)]
    mesh = nodal("quad", halves, 1, lambda x, y: np.where(
        np.arange(8) < 4, (4 - 2 * x + y) / 7 + 1, (5 + x - 3 * y) / 9))
    mesh.write(polyrate.folder / "field.vtu")
    polyrate.run("""
        studies:
          - {name: s, problem: piecewise-polynomial, parameters: {degree: 1}, mesh: squares,
             levels: 1..2, k: 1, errors: [l2, h1, max], command: [cp, field.vtu, "{output.vtu}"],
             points: {edge: {at: [0, 0], side: [1, 0]}}}
        """, "--allow-commands")
    assert polyrate.results()["studies"][0]["series"][0]["verdict"] == "exact"
