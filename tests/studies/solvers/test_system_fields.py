"""Fields of systems in one to three dimensions, against errors in closed form."""

import itertools
import math

import meshio
import numpy as np
import pytest

CUBE = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
NAMES = "xyz"


def lobatto(degree):
    inner = np.polynomial.legendre.Legendre.basis(degree).deriv().roots()
    return np.concatenate([[0], (inner + 1) / 2, [1]])


def cube(dimension, degree, spacing):
    """The unit cube as one cell: its corners, then the other nodes in no special order."""
    corners = [corner[:dimension] for corner in CUBE[:2 ** dimension]]
    nodes = itertools.product(spacing(degree), repeat=dimension)
    return [list(dict.fromkeys(corners + list(nodes)))]


def simplices(dimension, degree):
    """The unit cube as simplices of both orientations."""
    lattice = [steps for steps in itertools.product(range(degree + 1), repeat=dimension + 1)
               if sum(steps) == degree and max(steps) < degree]
    weights = np.vstack([np.eye(dimension + 1), np.reshape(lattice, (-1, dimension + 1)) / degree])
    return [weights @ np.vstack([np.zeros(dimension), np.cumsum(np.eye(dimension)[list(path)], 0)])
            for path in itertools.permutations(range(dimension))]


def even(degree):
    return np.linspace(0, 1, degree + 1)


def grid(kind, cells, **fields):
    nodes = np.array(cells, dtype=float)
    points = nodes.reshape(-1, nodes.shape[2])
    space = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
    return meshio.Mesh(space, [(kind, np.arange(len(points)).reshape(len(nodes), -1))],
                       {name: function(*space.T) for name, function in fields.items()})


def measure(polyrate, mesh, dimension, fields, keys, status=0, more=""):
    if mesh is not None:
        mesh.write(polyrate.folder / "field.vtu")
    done = polyrate.run(f"""
        problems:
          own: {{coordinates: [{", ".join(NAMES[:dimension])}{", t" if "time" in more else ""}],
                domain: {[0, 1] * dimension}, fields: {fields}, equations: {{e: u}}, {more}}}
        studies: [{{name: s, problem: own, levels: 1, expect: none, {keys},
                   command: [cp, field.vtu, "{{output.vtu}}"]}}]
        """, "--allow-commands", status=status)
    if status:
        return done.stdout + done.stderr
    return {name: float(value) for name, value in polyrate.rows("s")[0].items() if value}


SERENDIPITY = [[p for p in cube(3, 2, even)[0] if p.count(0.5) < 2]]


@pytest.mark.parametrize("kind, dimension, degree, cells", [
    ("line", 1, 1, cube(1, 1, even)), ("line3", 1, 2, cube(1, 2, even)),
    ("VTK_LAGRANGE_CURVE", 1, 6, cube(1, 6, lobatto)),
    ("triangle6", 2, 2, simplices(2, 2)),
    ("VTK_LAGRANGE_QUADRILATERAL", 2, 4, cube(2, 4, lobatto)),
    ("tetra", 3, 1, simplices(3, 1)), ("tetra10", 3, 2, simplices(3, 2)),
    ("VTK_LAGRANGE_TETRAHEDRON", 3, 4, simplices(3, 4)),
    ("hexahedron", 3, 1, cube(3, 1, even)), ("hexahedron20", 3, 2, SERENDIPITY),
    ("hexahedron27", 3, 2, cube(3, 2, even)),
    ("VTK_LAGRANGE_HEXAHEDRON", 3, 3, cube(3, 3, lobatto))])
def test_each_element_holds_its_polynomials(polyrate, kind, dimension, degree, cells):
    n = degree
    line = " + ".join(f"{i + 1}*{name}" for i, name in enumerate(NAMES[:dimension]))
    mesh = grid(kind, cells, u=lambda x, y, z: (x + 2 * y + 3 * z) ** n - x ** n)
    row = measure(polyrate, mesh, dimension, f"{{u: ({line})^{n}}}", "errors: [u.l2, u.h1, u.max]")
    assert row["u.l2"] == pytest.approx((2 * n + 1) ** -0.5, rel=1e-10)
    assert row["u.h1"] == pytest.approx(n / math.sqrt(2 * n - 1), rel=1e-10)
    assert 0.75 < row["u.max"] <= 1


def flow(x, y, z):
    return np.stack([x + y, 0 * x, 0 * x], axis=1)


def test_a_vector_sums_its_components_and_a_pressure_may_float(polyrate):
    mesh = grid("triangle", simplices(2, 1), u=flow, p=lambda x, y, z: 1000 + x)
    fields = "{u: [y, 2*y], p: 2*x}"
    row = measure(polyrate, mesh, 2, fields, "errors: [u.l2, u.h1, p.l2], up_to_constant: p")
    assert [row["u.l2"], row["u.h1"], row["p.l2"]] == pytest.approx(
        [math.sqrt(5 / 3), math.sqrt(5), 12 ** -0.5], rel=1e-10)
    assert measure(polyrate, mesh, 2, fields, "size: max")["p.l2"] > 999


def test_a_field_is_measured_at_the_last_time_and_by_region(polyrate):
    mesh = grid("line", [[(0,), (0.5,)], [(0.5,), (1,)]], u=lambda *_: np.array([0, 1.5, 7, 7]))
    row = measure(polyrate, mesh, 1, "{u: x*t}", "errors: u.l2", more="time: [1, 3], regions: "
                  "[{name: left, where: x < 0.5}, {name: right, fields: {u: 2*t + 1}}]")
    assert row["u.l2"] < 1e-14


def test_cell_data_is_measured_against_the_means(polyrate):
    mesh = grid("hexahedron", cube(3, 1, even))
    mesh.cell_data = {"u": [np.array([1 / 3])]}
    row = measure(polyrate, mesh, 3, "{u: z^2}", "errors: [u.l2, u.l2_projection]")
    assert row["u.l2_projection"] < 1e-15
    assert row["u.l2"] == pytest.approx(math.sqrt(1 / 5 - 1 / 9), rel=1e-12)
    assert "u.h1" in measure(polyrate, mesh, 3, "{u: z^2}", "errors: u.h1", status=3)


def test_what_holds_no_such_field_fails_its_case(polyrate):
    def cause(mesh, dimension=3, fields="{u: x}"):
        return measure(polyrate, mesh, dimension, fields, "errors: u.l2", status=3)

    def x(x, y, z):
        return x

    cells = simplices(3, 2)
    assert "volume of 0.8333" in cause(grid("tetra10", cells[1:], u=x))
    assert "overlap" in cause(grid("tetra10", cells[1:] + cells[1:2], u=x))
    assert "3 dimensions" in cause(grid("tetra10", cells, u=x), 2)
    assert "not finite" in cause(grid("tetra10", cells, u=lambda x, y, z: x + math.nan))
    assert "'u'" in cause(grid("tetra10", cells, v=x))
    assert "1 components, not 3" in cause(grid("tetra10", cells, u=x), fields="{u: [x, y, z]}")
    assert "not 0" in cause(grid("triangle", simplices(2, 1), u=lambda *p: flow(*p) + 1), 2,
                            "{u: [x, y]}")
    cells[0][5] += 0.05
    assert "straight sides" in cause(grid("tetra10", cells, u=x))


@pytest.mark.parametrize("keys, words", [
    ("errors: l2", "u.l2"), ("errors: u.energy", "u.l2"), ("up_to_constant: u", "scalar"),
    ("points: {a: [0, 0]}", "columns")])
def test_a_column_that_a_system_cannot_have_is_refused(polyrate, keys, words):
    assert words in measure(polyrate, None, 2, "{u: [x, y]}", keys, status=2)


def test_the_nodes_of_dolfinx_are_taken_where_they_are(polyrate):
    """Its cubic elements have Gauss-Lobatto nodes. It holds a cubic exactly."""
    polyrate.write("cubic.py", """
        import sys
        from dolfinx import fem, io, mesh
        from mpi4py import MPI
        square = mesh.create_unit_square(MPI.COMM_WORLD, 3, 2)
        u = fem.Function(fem.FunctionSpace(square, ("CG", 3)))
        u.interpolate(lambda p: (p[0] - 2 * p[1]) ** 3)
        u.name = "u"
        with io.VTKFile(square.comm, sys.argv[1], "w") as file:
            file.write_function(u)
    """)
    polyrate.run("""
        problems: {own: {domain: [0, 1, 0, 1], regions: [{u: (x - 2*y)^3}]}}
        studies: [{name: s, problem: own, mesh: squares, levels: 1, k: 3, errors: [l2, h1],
                   expect: none, command: [/usr/bin/python3, cubic.py, "{output.pvd}"]}]
    """, "--allow-commands")
    row = polyrate.rows("s")[0]
    assert float(row["l2"]) < 1e-13 and float(row["h1"]) < 1e-12
