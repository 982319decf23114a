"""Meshes of solids as other programs write them, and as they read what polyrate writes."""

import importlib.util
import sys

import meshio
import numpy as np
import pytest
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from blocks import (PARTS, SIDES, UNGROUPED, as_faces, check, gmsh, lattice, measured,
                    read_with_vtk, volumes_by_vtk, write_ele)
from halves import refusal, said, tool

MIXED = """
Point(1) = {0, 0, 0};
Extrude{1, 0, 0}{Point{1}; Layers{2};}
Extrude{0, 0.5, 0}{Curve{1}; Layers{1}; Recombine;}
b[] = Extrude{0, 0.5, 0}{Curve{2}; Layers{1};};
one[] = Extrude{0, 0, 0.5}{Surface{5}; Layers{1}; Recombine;};
two[] = Extrude{0, 0, 0.5}{Surface{b[1]}; Layers{1}; Recombine;};
Extrude{0, 0, 0.5}{Surface{one[0], two[0]};}
Mesh.MeshSizeMin = 1;
"""


def mixed(polyrate):
    """The unit cube in cells of all four kinds."""
    polyrate.write("mixed.geo", MIXED)
    tool(polyrate, "gmsh", "-3", "mixed.geo", "-o", "mixed.msh")
    blocks = [b for b in meshio.read(polyrate.folder / "mixed.msh").cells if b.dim == 3]
    return {kind: sum(len(b) for b in blocks if b.type == kind)
            for kind in ("tetra", "pyramid", "wedge", "hexahedron")}


def vtu(points, arrays, cells):
    def array(name, values, kind="Int64", more=""):
        return (f'<DataArray type="{kind}" Name="{name}" format="ascii" {more}>'
                f'{" ".join(map(str, np.ravel(values)))}</DataArray>')
    return ('<VTKFile type="UnstructuredGrid" version="2.3"><UnstructuredGrid>'
            f'<Piece NumberOfPoints="{len(points)}" NumberOfCells="{cells}"><Points>'
            + array("Points", points, "Float64", 'NumberOfComponents="3"') + "</Points><Cells>"
            + "".join(array(*entry) for entry in arrays.items())
            + "</Cells></Piece></UnstructuredGrid></VTKFile>")


def listed_polyhedra():
    """The arrays of VTK 9.4, with shared faces and one plain hexahedron among the polyhedra."""
    points, cells, *_ = lattice()
    faces = {}
    own = [[] if c == 1 else [faces.setdefault(frozenset(f), (len(faces), f))[0] for f in cell]
           for c, cell in enumerate(as_faces(cells))]
    return points, {
        "connectivity": cells, "offsets": 8 * np.arange(1, len(cells) + 1),
        "types": [42 if cell else 12 for cell in own],
        "face_connectivity": [face for _, face in faces.values()],
        "face_offsets": 4 * np.arange(1, len(faces) + 1), "polyhedron_to_faces": sum(own, []),
        "polyhedron_offsets": np.cumsum([len(cell) for cell in own])}, len(cells)


@pytest.mark.parametrize("name, options", [
    ("a.msh", "-format msh22"), ("a.msh", "-format msh22 -bin"), ("a.msh", "-format msh41"),
    ("a.msh", "-bin -order 3"), ("a.msh", "-part 2"), ("a.vtk", "-bin -order 2"),
    ("a.mesh", "-order 2 -setnumber Mesh.SaveElementTagType 2")])
def test_gmsh_s_volumes_and_surfaces_are_groups(polyrate, name, options):
    text = check(polyrate, gmsh(polyrate, name, *options.split()), PARTS | SIDES)
    assert ("Curved faces are not supported" in text) == ("-order" in options)
    assert ("1 'left'" in text and "8 'out'" in text) == (name == "a.msh")


def test_a_surface_without_its_volumes_says_so(polyrate):
    gmsh(polyrate, "a.msh", more="Physical Volume(1) -= {1}; Physical Volume(2) -= {2};")
    assert "Physical Volume" in refusal(polyrate, "a.msh")


def test_all_four_kinds_are_read_written_and_refined(polyrate):
    n = mixed(polyrate)
    kinds = "{tetra} tetrahedra, {pyramid} pyramids, {wedge} wedges, {hexahedron} hexahedra"
    source = meshio.read(polyrate.folder / "mixed.msh")
    solids = meshio.Mesh(source.points, [b for b in source.cells if b.dim == 3])
    for name in ("b.vtu", "b.vtk", "b.xdmf", "b.mesh"):
        solids.write(polyrate.folder / name)
    for name in ("b.vtu", "b.vtk", "b.xdmf", "b.mesh", "mixed.msh"):
        whole = {(3, 1): (1, 0.5)} if name == "b.mesh" else UNGROUPED
        assert kinds.format(**n) in check(polyrate, name, whole)
    volumes = volumes_by_vtk(polyrate.folder / "read.vtu")
    assert volumes.min() > 0 and volumes.sum() == pytest.approx(1, abs=1e-12)

    finer = {kind: 8 * count for kind, count in n.items()}
    finer |= {"pyramid": 6 * n["pyramid"], "tetra": 8 * n["tetra"] + 4 * n["pyramid"]}
    assert kinds.format(**finer) in check(polyrate, "mixed.msh", UNGROUPED, "--level", 2)
    polyrate("mesh", "mixed.msh", "--level", 2, "--max-k", 0, "-o", "fine.msh")
    assert kinds.format(**finer) in check(polyrate, "fine.msh",
                                          {(3, 1): (1, 0.5), (2, 1): (6, 0.5)})
    # Gmsh's elements have a positive Jacobian, and meshio turns only the wedges for VTK.
    tool(polyrate, "gmsh", "-0", "fine.msh", "-o", "again.msh", "-format", "msh22")
    meshio.read(polyrate.folder / "again.msh").write(polyrate.folder / "again.vtu")
    assert measured(polyrate.folder / "again.vtu")[3, None] == pytest.approx((1, 0.5))


@pytest.mark.parametrize("name", ["a.vtu", "a.vtk", "a.xdmf", "a.mesh"])
def test_meshio_s_hexahedra_keep_their_tags_where_faces_are_warped(polyrate, name):
    points, cells, groups, sides, tags = lattice(shake=0.05)
    array = "medit:ref" if name == "a.mesh" else "material"
    meshio.Mesh(points, [("hexahedron", cells), ("quad", sides)],
                cell_data={array: [groups, tags]}).write(polyrate.folder / name)
    text = check(polyrate, name, PARTS | SIDES)
    assert "12 hexahedra" in text and "split 16 warped faces into triangles" in text
    assert {b.type for b in meshio.read(polyrate.folder / "read.vtu").cells} == {"hexahedron",
                                                                                 "quad"}


def test_tetgen_s_regions_and_markers_are_groups(polyrate):
    nodes = "".join(f"{4 * i + j + 1} {x} {y} {z}\n" for i, x in enumerate((0, 0.25, 1))
                    for j, (y, z) in enumerate(((0, 0), (1, 0), (1, 1), (0, 1))))
    facets = [(marker, [4 * i + j for j in range(4)]) for i, marker in enumerate((7, 9, 8))]
    facets += [(9, [i + j, i + (j + 1) % 4, i + 4 + (j + 1) % 4, i + 4 + j])
               for i in (0, 4) for j in range(4)]
    polyrate.write("a.smesh", f"12 3 0 0\n{nodes}11 1\n" + "".join(
        f"4 {' '.join(str(v + 1) for v in face)} {marker}\n" for marker, face in facets)
        + "0\n2\n1 0.1 0.5 0.5 1\n2 0.5 0.5 0.5 2\n")
    for options in ("-pAa0.05", "-pAa0.05zo2nn", "-pAf"):
        tool(polyrate, "tetgen", options, "a.smesh")
        check(polyrate, "a.1.ele", PARTS | SIDES | {(2, 9): (5, 0.45)})


def test_mfem_s_locally_refined_hexahedra_are_joined(polyrate):
    points, cells, *_ = lattice(xs=(0, 0.125, 0.25), n=2)
    far = [[1, 0, 0], [1, 1, 0], [1, 0, 1], [1, 1, 1]]
    large = [18, 27, 28, 24, 20, 29, 30, 26]
    elements = [f"1 5 {' '.join(map(str, cell))}" for cell in cells]
    elements.append(f"2 5 {' '.join(map(str, large))}")
    polyrate.write("a.mesh", "\n".join([
        "MFEM mesh v1.0", "dimension", "3", "elements", "9", *elements, "boundary", "2",
        "8 3 27 28 30 29", "5 3 18 24 26 20", "vertices", "31", "3",
        *(" ".join(map(str, p)) for p in [*points, *far])]))
    text = check(polyrate, "a.mesh", PARTS | {(2, 8): (1, 1), (2, 5): (1, 0.25)})
    assert "added 4 hanging vertices" in text and "split 1 face" in text
    assert "5 on 4 faces" in text and "1 with 9 faces" in text


def test_dolfinx_s_tags_are_groups(polyrate):
    if not importlib.util.find_spec("dolfinx"):
        pytest.skip("needs DOLFINx")
    polyrate.write("write.py", """
        import numpy as np
        from dolfinx import io, mesh
        from mpi4py import MPI
        for kind in (mesh.CellType.tetrahedron, mesh.CellType.hexahedron):
            cube = mesh.create_unit_cube(MPI.COMM_SELF, 4, 1, 1, kind)
            cube.topology.create_connectivity(2, 3)
            with io.XDMFFile(cube.comm, kind.name + ".xdmf", "w") as file:
                file.write_mesh(cube)
                for d, where, first in ((3, lambda x: x[0] >= 0, 1),
                                        (2, lambda x: np.isclose(abs(x[0] - 0.5), 0.5), 7)):
                    found = mesh.locate_entities(cube, d, where)
                    right = mesh.compute_midpoints(cube, d, found)[:, 0] > 0.25
                    tags = mesh.meshtags(cube, d, found, (first + right).astype(np.int32))
                    tags.name = f"tags{d}"
                    file.write_meshtags(tags)
        """)
    tool(polyrate, sys.executable, "write.py")
    for name in ("tetrahedron.xdmf", "hexahedron.xdmf"):
        check(polyrate, name, PARTS | SIDES)


def test_polyhedra_are_read_in_every_layout(polyrate):
    points, arrays, count = listed_polyhedra()
    polyrate.write("listed.vtu", vtu(points, arrays, count))
    assert "12 hexahedra" in check(polyrate, "listed.vtu", UNGROUPED)

    stream = [n for cell in as_faces(lattice()[1])
              for n in [16, 6, *sum(([4, *face] for face in cell), [])]]
    polyrate.write("a.xdmf", f"""<Xdmf Version="3.0"><Domain><Grid>
        <Geometry GeometryType="XYZ"><DataItem Format="XML" Dimensions="{len(points)} 3">
        {" ".join(map(str, points.ravel()))}</DataItem></Geometry>
        <Topology TopologyType="Mixed"><DataItem Format="XML" Dimensions="{len(stream)}">
        {" ".join(map(str, stream))}</DataItem></Topology></Grid></Domain></Xdmf>""")
    assert "12 hexahedra" in check(polyrate, "a.xdmf", UNGROUPED)

    made = said(polyrate("mesh", "voronoi", "--dimension", 3, "--max-k", 0, "-o", "cells.vtu"))
    grid = read_with_vtk(polyrate.folder / "cells.vtu")
    grid.GetCellData().Initialize()
    for name, setting in (("a.vtu", None), ("a.vtk", 42), ("b.vtk", 51)):
        writer = vtkUnstructuredGridWriter() if setting else vtkXMLUnstructuredGridWriter()
        if setting:
            writer.SetFileVersion(setting)
            writer.SetFileTypeToBinary()
        writer.SetInputData(grid)
        writer.SetFileName(str(polyrate.folder / name))
        writer.Write()
        assert made.split("cells ")[1] in check(polyrate, name, UNGROUPED)
    assert volumes_by_vtk(polyrate.folder / "cells.vtu").sum() == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("array, value, message", [
    ("polyhedron_to_faces", 99, "the faces of cell 0 do not fit"),
    ("face_offsets", 9999, "the faces of cell 0 do not fit"),
    ("face_connectivity", 99, "a face of cell 0 names point 99")])
def test_broken_lists_of_faces_are_refused(polyrate, array, value, message):
    points, arrays, count = listed_polyhedra()
    arrays[array] = [value, *np.ravel(arrays[array])[1:]]
    polyrate.write("a.vtu", vtu(points, arrays, count))
    assert message in refusal(polyrate, "a.vtu")


def test_images_and_voxels_are_hexahedra(polyrate):
    head = "# vtk DataFile Version 3.0\nimage\nASCII\nDATASET "
    polyrate.write("a.vtk", head + "STRUCTURED_POINTS\nDIMENSIONS 3 2 5\nSPACING 0.5 1 0.25\n")
    assert "8 hexahedra" in check(polyrate, "a.vtk", UNGROUPED)
    corners = "\n".join(f"{x} {y} {z}" for z, y, x in np.ndindex(2, 2, 2))
    polyrate.write("b.vtk", f"{head}UNSTRUCTURED_GRID\nPOINTS 8 float\n{corners}\n"
                   "CELLS 1 9\n8 0 1 2 3 4 5 6 7\nCELL_TYPES 1\n11\n")
    assert "1 hexahedron" in check(polyrate, "b.vtk", UNGROUPED)


@pytest.mark.parametrize("family", ["dented", "heptagons"])
def test_nonconvex_cells_are_written_with_their_faces_outward(polyrate, family):
    polyrate("mesh", family, "--dimension", 3, "--max-k", 0, "-o", "a.ele")
    check(polyrate, "a.ele", UNGROUPED)
    volumes = read_with_vtk(polyrate.folder / "read.vtu").GetCellData().GetArray("volume")
    assert sum(map(volumes.GetValue, range(16))) == pytest.approx(1)
    assert "is none of them" in refusal(polyrate, "a.ele", "-o", "a.msh")
    assert "written as .vtu" in refusal(polyrate, "a.ele", "-o", "a.typ2")


def test_perturbed_cubes_are_hexahedra_to_gmsh(polyrate):
    polyrate("mesh", "perturbed", "--problem", "line-interface-3d", "--level", 2, "--max-k", 0,
             "-o", "a.msh")
    blocks = meshio.read(polyrate.folder / "a.msh").cells
    assert {(block.type, len(block)) for block in blocks} == {("quad", 96), ("hexahedron", 64)}


def test_faces_may_turn_either_way_and_start_anywhere(polyrate):
    points, cells, *_ = lattice(shake=0.05)
    random = np.random.default_rng(2)
    turned = [[np.roll(face, random.integers(4))[::random.choice([-1, 1])]
               for face in random.permutation(cell)] for cell in as_faces(cells)]
    plain = check(polyrate, write_ele(polyrate, points, as_faces(cells)), UNGROUPED)
    assert check(polyrate, write_ele(polyrate, points, turned), UNGROUPED) == plain


def test_a_gmsh_mesh_of_two_volumes_runs_from_its_tags(polyrate):
    gmsh(polyrate, "a.msh")
    polyrate.run("""
        problems:
          wall:
            domain: [0, 1, 0, 1, 0, 1]
            regions: [{group: left, a: 1, f: 0}, {group: right, a: 9, f: 0}]
            boundaries:
              - {group: in, type: dirichlet, g: 0}
              - {group: out, type: dirichlet, g: 1}
              - {where: x > 0 and x < 1, type: neumann, flux: 0}
        studies:
          - {name: wall, problem: wall, mesh: a.msh, levels: 1..2, k: 1, expect: none,
             points: {middle: [0.625, 0.3, 0.4]}}
        """)
    # The layers' resistances are 1/4 and 1/12, so the flux is 3.
    assert [float(row["middle"]) for row in polyrate.rows("wall")] == pytest.approx([0.875] * 2)
