"""One mesh for every writer: the unit square in two unequal parts, with two sides tagged."""

import shutil
import subprocess

import meshio
import numpy as np
import pytest

GEOMETRY = """
Point(1) = {0, 0, 0}; Point(2) = {0.25, 0, 0}; Point(3) = {1, 0, 0};
Point(4) = {1, 1, 0}; Point(5) = {0.25, 1, 0}; Point(6) = {0, 1, 0};
Line(7) = {6, 1}; Line(8) = {3, 4}; Line(11) = {1, 2}; Line(12) = {2, 3}; Line(13) = {4, 5};
Line(14) = {5, 6}; Line(15) = {2, 5};
Curve Loop(1) = {11, 15, 14, 7}; Plane Surface(1) = {1};
Curve Loop(2) = {12, 8, 13, -15}; Plane Surface(2) = {2};
Physical Surface("left", 1) = {1}; Physical Surface("right", 2) = {2};
Physical Curve("in", 7) = {7}; Physical Curve("out", 8) = {8};
Mesh.MeshSizeMax = 0.4;
"""
# For each dimension and group: its size, and the x and y of its centre.
PARTS = {(2, 1): (0.25, 0.125, 0.5), (2, 2): (0.75, 0.625, 0.5)}
SIDES = {(1, 7): (1, 0, 0.5), (1, 8): (1, 1, 0.5)}
UNGROUPED = {(2, None): (1, 0.5, 0.5)}


def tool(polyrate, program, *arguments):
    if not shutil.which(program):
        pytest.skip(f"needs {program}")
    subprocess.run([program, *map(str, arguments)], cwd=polyrate.folder, check=True,
                   capture_output=True)


def gmsh(polyrate, name, *options, more=""):
    polyrate.write("halves.geo", GEOMETRY + more + "\n")
    tool(polyrate, "gmsh", "-2", "halves.geo", "-o", name, *options)
    return name


def lattice(n=4):
    """Points, triangles with their groups, and lines with theirs."""
    points = np.array([[i / n, j / n, 0] for j in range(n + 1) for i in range(n + 1)])
    corners = [j * (n + 1) + i for j in range(n) for i in range(n)]
    cells = np.array([c for v in corners
                      for c in ([v, v + 1, v + n + 2], [v, v + n + 2, v + n + 1])])
    lines = np.array([[v, v + n + 1] for i in (0, n) for v in range(i, n * (n + 1), n + 1)])
    return (points, cells, np.where(points[cells, 0].mean(1) < 0.25, 1, 2),
            lines, np.repeat([7, 8], n))


def said(done):
    """Both streams, without the breaks of wrapped lines."""
    return " ".join((done.stdout + done.stderr).split())


def refusal(polyrate, *arguments):
    return said(polyrate("mesh", *arguments, "--max-k", 0, status=2))


def check(polyrate, name, expected, *options):
    """Measures the groups of what polyrate read from the file, and returns what it said."""
    done = polyrate("mesh", name, "--max-k", 0, "-o", "read.vtu", *options)
    mesh = meshio.read(polyrate.folder / "read.vtu")
    sums = {}
    for b, block in enumerate(mesh.cells):
        for c, cell in enumerate(mesh.points[block.data, :2]):
            following = np.roll(cell, -1, 0)
            weights = (np.cross(cell, following) / 2 if len(cell) > 2
                       else np.full(2, np.linalg.norm(cell[0] - cell[1]) / 2))
            moment = weights @ (cell + following) / min(len(cell), 3)
            group = int(mesh.cell_data["group"][b][c]) if "group" in mesh.cell_data else None
            key = (min(len(cell) - 1, 2), group)
            sums[key] = sums.get(key, 0) + np.array([weights.sum(), *moment])
    found = {key: (size, x / size, y / size) for key, (size, x, y) in sums.items()}
    assert found == {key: pytest.approx(value, abs=1e-6) for key, value in expected.items()}, name
    assert "pieces, holes 1, 0" in said(done), name
    return said(done)
