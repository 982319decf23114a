"""Meshes of solids for every writer: the unit cube in two unequal parts, with two sides tagged."""

import itertools

import numpy as np
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from halves import said, tool

GEOMETRY = """
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 0.25, 1, 1}; Box(2) = {0.25, 0, 0, 0.75, 1, 1};
Coherence;
Physical Volume("left", 1) = {1}; Physical Volume("right", 2) = {2};
Physical Surface("in", 7) = Surface In BoundingBox{-0.1, -1, -1, 0.1, 2, 2};
Physical Surface("out", 8) = Surface In BoundingBox{0.9, -1, -1, 1.1, 2, 2};
Mesh.MeshSizeMin = 0.6;
"""
# For each dimension and group: its size, and the x of its centre.
PARTS = {(3, 1): (0.25, 0.125), (3, 2): (0.75, 0.625)}
SIDES = {(2, 7): (1, 0), (2, 8): (1, 1)}
UNGROUPED = {(3, None): (1, 0.5)}

HEXAHEDRON = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]
CORNERS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0],
                    [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]])


def gmsh(polyrate, name, *options, more=""):
    polyrate.write("blocks.geo", GEOMETRY + more + "\n")
    tool(polyrate, "gmsh", "-3", "blocks.geo", "-o", name, *options)
    return name


def lattice(xs=(0, 0.25, 0.5, 1), n=2, shake=0):
    """Points, hexahedra with their groups, and quadrilaterals with theirs.

    Each point moves at random by up to `shake`, but stays on the sides and on x = 0.25.
    """
    steps = np.linspace(0, 1, n + 1)
    points = np.array(list(itertools.product(xs, steps, steps)), float)
    free = (points > 0) & (points < 1) & (points != [0.25, -1, -1])
    points += free * np.random.default_rng(1).uniform(-shake, shake, points.shape)
    cells = np.array([(CORNERS + at) @ [(n + 1) ** 2, n + 1, 1]
                      for at in np.ndindex(len(xs) - 1, n, n)])
    sides = np.vstack([cells[:n * n, HEXAHEDRON[5]], cells[-n * n:, HEXAHEDRON[3]]])
    return (points, cells, np.where(points[cells, 0].mean(1) < 0.25, 1, 2),
            sides, np.repeat([7, 8], n * n))


def as_faces(hexahedra):
    return [[[cell[i] for i in face] for face in HEXAHEDRON] for cell in hexahedra]


def write_ele(polyrate, points, cells, name="a"):
    """Polyhedra, each a list of faces, in the format REGN_FACE."""
    polyrate.write(f"{name}.node", f"{len(points)} 3 0 0\n" + "".join(
        f"{v} {x!r} {y!r} {z!r}\n" for v, (x, y, z) in enumerate(np.array(points).tolist())))
    polyrate.write(f"{name}.ele", f"{len(cells)} 0\n" + "".join(
        f"{c} {len(faces)}\n" + "".join(
            f"{f} {len(face)} {' '.join(map(str, face))}\n" for f, face in enumerate(faces))
        for c, faces in enumerate(cells)))
    return f"{name}.ele"


def read_with_vtk(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def volumes_by_vtk(path):
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(read_with_vtk(path))
    sizes.Update()
    return vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Volume"))


def measured(path):
    """The size and the centre's x of each group, from the faces as VTK turns them."""
    grid = read_with_vtk(path)
    groups = grid.GetCellData().GetArray("group")
    points = vtk_to_numpy(grid.GetPoints().GetData())
    fans = {}
    for c in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(c)
        triangles = fans.setdefault((cell.GetCellDimension(), groups and groups.GetValue(c)), [])
        for f in range(max(1, cell.GetNumberOfFaces())):
            face = cell.GetFace(f) if cell.GetCellDimension() == 3 else cell
            own = [face.GetPointId(i) for i in range(face.GetNumberOfPoints())]
            start = own.index(min(own))
            own = own[start:] + own[:start]
            triangles += [[c, own[0], *pair] for pair in zip(own[1:], own[2:])]
    found = {}
    for key, triangles in fans.items():
        cells, corners = np.array(triangles)[:, 0], np.array(triangles)[:, 1:]
        a, b, c = points[corners].transpose(1, 0, 2)
        areas = np.cross(b - a, c - a) / 2
        if key[0] == 3:
            sizes = (areas * a).sum(1) / 3
        else:  # a fan on a nonconvex face has triangles that count against it
            normals = np.array([areas[cells == cell].sum(0) for cell in cells])
            sizes = (areas * normals).sum(1) / np.linalg.norm(normals, axis=1)
        found[key] = (sizes.sum(), sizes @ (a + b + c)[:, 0] / (key[0] + 1) / sizes.sum())
    return found


def check(polyrate, name, expected, *options):
    """Measures the groups of what polyrate read from the file, and returns what it said."""
    text = said(polyrate("mesh", name, "--max-k", 0, "-o", "read.vtu", *options))
    assert measured(polyrate.folder / "read.vtu") == {
        key: pytest.approx(value, abs=1e-6) for key, value in expected.items()}, name
    assert "pieces, holes 1, 0" in text, name
    return text
