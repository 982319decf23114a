"""The text formats of FreeFEM, Medit, MFEM and Triangle, and the formats that are not read."""

import re
import shlex

import meshio
import numpy as np
import pytest
from halves import PARTS, SIDES, UNGROUPED, check, gmsh, lattice, refusal, said, tool

FREEFEM = """
load "msh3"
int[int] labels = [3, 8, 3, 7];
mesh Th = square(4, 4, label = labels);
Th = change(Th, fregion = x < 0.25 ? 1 : 2);
savemesh(Th, "a.msh");
savemesh(Th, "a.mesh");
mesh3 solid = cube(1, 1, 1);
savemesh(solid, "solid.mesh");
"""
MFEM = """MFEM mesh v1.3
# A square of two elements.
dimension
2
elements
2
1 3 0 1 4 3
2 3 1 2 5 4
attribute_sets
2
"soft rock" 1 1
"both" 2 1 2
boundary
2
7 1 3 0
8 1 2 5
bdr_attribute_sets
1
"inlet" 1 7
vertices
6
"""
CORNERS = np.array([[0, 0], [0.25, 0], [1, 0], [0, 1], [0.25, 1], [1, 1]])


def rows(table):
    return "".join(" ".join(f"{value:g}" for value in row) + "\n" for row in table)


def test_freefem_in_its_own_format_and_in_medit(polyrate, monkeypatch):
    monkeypatch.setenv("FF_LOADPATH", "/usr/lib/freefem++")
    tool(polyrate, "FreeFem++", "-nw", polyrate.write("save.edp", FREEFEM))
    for name in "a.msh", "a.mesh":
        check(polyrate, name, PARTS | SIDES | {(1, 3): (2, 0.5, 0.5), (1, 0): (1, 0.25, 0.5)})
    assert "6: 6 tetrahedra" in said(polyrate("mesh", "solid.mesh", "--max-k", 0))


def test_medit_from_gmsh_and_meshio(polyrate):
    for order in 1, 2:
        check(polyrate, gmsh(polyrate, "a.mesh", "-order", order, more="Recombine Surface{2};"),
              PARTS | SIDES)
    points, cells, groups, lines, tags = lattice()
    meshio.write_points_cells(polyrate.folder / "b.mesh", points[:, :2],
                              [("triangle", cells), ("line", lines)],
                              cell_data={"medit:ref": [groups, tags]})
    check(polyrate, "b.mesh", PARTS | SIDES)


def test_mfem_straight_curved_and_discontinuous(polyrate):
    nodes = "nodes\nFiniteElementSpace\nFiniteElementCollection: {}\nVDim: 2\nOrdering: {}\n"
    curved = np.r_[CORNERS, np.full((9, 2), 0.4)]
    for vertices in ["2\n" + rows(CORNERS), nodes.format("H1_2D_P2", 0) + rows(curved.T),
                     nodes.format("L2_T1_2D_P1", 1) + rows(CORNERS[[0, 1, 3, 4, 1, 2, 4, 5]])]:
        polyrate.write("a.mesh", MFEM + vertices + "mfem_mesh_end\n")
        text = check(polyrate, "a.mesh", PARTS | SIDES)
        assert "1 'soft rock' on 1 cells" in text and "'both' on 2 cells" in text
        assert "7 'inlet'" in text and "warning" not in text


def test_mfem_with_a_tree_of_refinements(polyrate):
    polyrate.write("a.mesh", "MFEM NC mesh v1.0\ndimension\n2\nelements\n4\n0 1 3 0 0 1 4 3\n"
                             "-1 2 3 2 2 3\n0 2 3 0 1 2 9 7\n0 2 3 0 7 9 5 4\n"
                             "boundary\n3\n7 1 3 0\n8 1 2 9\n8 1 9 5\n"
                             "vertex_parents\n2\n7 1 4\n9 2 5\nroot_state\n2\n0\n0\n"
                             "coordinates\n6\n2\n" + rows(CORNERS) + "mfem_mesh_end\n")
    assert "1 hanging vertex, the first at (0.25, 0.5)" in check(polyrate, "a.mesh", PARTS | SIDES)


@pytest.mark.parametrize("first, sides", [(0, "edge"), (1, "poly")])
def test_the_files_of_triangle(polyrate, first, sides):
    def numbered(*columns):
        return rows(np.c_[(first + np.arange(len(columns[0])), *columns)]) + "# the end\n"

    points, cells, groups, lines, tags = lattice()
    polyrate.write("a.1.node", "25 2 1 1\n" + numbered(points[:, :2], np.ones((25, 2))))
    polyrate.write("a.1.ele", "32 3 2\n" + numbered(cells + first, np.full(32, 0.5), groups))
    check(polyrate, "a.1.node", PARTS)
    head = "0 2 1 1\n" if sides == "poly" else ""
    polyrate.write(f"a.1.{sides}", head + "8 1\n" + numbered(lines + first, tags))
    check(polyrate, "a.1.ele", PARTS | SIDES)
    polyrate.write("a.1.ele", "32 3 0\n" + numbered(cells + first))
    (polyrate.folder / f"a.1.{sides}").unlink()
    check(polyrate, "a.1.ele", UNGROUPED)
    (polyrate.folder / "a.1.node").unlink()
    assert "'a.1.node', but there is no such file" in refusal(polyrate, "a.1.ele")


def test_the_public_meshes(polyrate, shared):
    for path in sorted((shared / "meshes").glob("*/*")):
        if path.parent.name != "solids" and path.stat().st_size < 50000:
            assert "warning" not in check(polyrate, path, UNGROUPED)


@pytest.mark.parametrize("name, kind, title", [
    ("my mesh.msh", "ansys", "Ansys"), ("a.inp", "abaqus", "Abaqus"), ("a.stl", "stl", "STL"),
    ("a.vol", "netgen", "Netgen"), ("a.meshb", "medit", "binary Medit")])
def test_another_format_is_named_with_the_command_that_converts_it(polyrate, name, kind, title):
    points, cells = lattice()[:2]
    meshio.write_points_cells(polyrate.folder / name, points, [("triangle", cells)],
                              file_format=kind)
    message = refusal(polyrate, name)
    assert f"the {title} format is not read" in message
    command = shlex.split(re.search("meshio convert.*", message)[0])
    if kind != "ansys":  # meshio does not read back its own
        tool(polyrate, *command)
        assert "area 1 " in said(polyrate("mesh", command[-1], "--max-k", 0))
    assert command[-2] == name


@pytest.mark.parametrize("name, text, message", [
    ("a.msh", "3 1 0\n0 0 1\n1 0 1\n0 1 1\n1 2 4 0\n", "a.msh:5:5: cell 0 names vertex 4"),
    ("a.msh", "3 1 0\n0 0 1\n1 0 1\n0 1 1\n1 2 3 0\n1 2 1\n", "a.msh:6:1: the file goes on"),
    ("a.msh", "900000000 1 0\n", "cannot hold"),
    ("a.mesh", "MeshVersionFormatted 1\nDimension 2\nVertices 1\n0 0 0\n1 0 0", "goes on"),
    ("a.mesh", "MeshVersionFormatted 1\nDimension 4\n", "a.mesh:2:11: expected a dimension"),
    ("a.mesh", MFEM + "2\n0 0\n1 1\n", "a.mesh:"),
    ("a.mesh", MFEM.replace("5 4", "5 6") + "2\n" + rows(CORNERS), "names vertex 6"),
    ("a.mesh", "MFEM NURBS mesh v1.0\n", "SetCurvature"),
    ("a.node", "2 2 0 0\n1 0 0\n3 1 1\n", "a.node:3:1: expected vertices that are numbered")])
def test_damage_is_refused_with_its_place(polyrate, name, text, message):
    polyrate.write(name, text)
    assert message in refusal(polyrate, name)
