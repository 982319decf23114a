"""Every version and element that Gmsh writes."""

import meshio
import pytest
from halves import PARTS, SIDES, UNGROUPED, check, gmsh, refusal, said, tool

QUADS = "Recombine Surface{2};"


@pytest.mark.parametrize("options", [
    "-format msh1", "-format msh40", "-format msh40 -save_parametric",
    "-part 3", "-part 3 -bin -part_ghosts", "-part 3 -format msh40 -part_ghosts",
    "-part 3 -format msh22 -part_ghosts"])
def test_old_and_partitioned_files_keep_their_groups(polyrate, options):
    name = gmsh(polyrate, "a.msh", *options.split(), more=QUADS)
    assert "warning" not in check(polyrate, name, PARTS | SIDES)


def test_binary_format_4_0_which_only_meshio_still_writes(polyrate):
    read = meshio.read(polyrate.folder / gmsh(polyrate, "a.msh"))
    meshio.gmsh.write(polyrate.folder / "b.msh", meshio.Mesh(read.points, read.cells), "4.0")
    check(polyrate, "b.msh", UNGROUPED)


def test_one_file_of_a_split_mesh_is_warned_of(polyrate):
    gmsh(polyrate, "a.msh", "-part", 2, "-part_split")
    assert "only 1 of the mesh's 2" in polyrate("mesh", "a_1.msh", "--max-k", 0).stdout


@pytest.mark.parametrize("incomplete", [0, 1])
def test_elements_of_every_order_give_their_corners(polyrate, incomplete):
    names = [f"{order}.{kind}" for order in range(2, 11) for kind in ("msh", "vtk")
             if kind == "msh" or order < 6]  # beyond which Gmsh's writer crashes
    saves = "".join(f'SetOrder {name.split(".")[0]}; Save "{name}";\n' for name in names)
    gmsh(polyrate, "a.msh", "-bin",
         more=f"{QUADS} Mesh.SecondOrderIncomplete = {incomplete}; Mesh 2;\n{saves}")
    for name in names:
        assert "only the corners" in check(polyrate, name, PARTS | SIDES)


@pytest.mark.parametrize("incomplete", [0, 1])
def test_solids_of_every_kind_and_order_are_read(polyrate, incomplete):
    names = [f"{order}.msh" for order in (1, 2, 3, 4)]
    polyrate.write("solid.geo", f"""
        Point(1) = {{0, 0, 0}};
        Extrude{{1, 0, 0}}{{Point{{1}}; Layers{{1}};}}
        Extrude{{0, 1, 0}}{{Curve{{1}}; Layers{{1}}; Recombine;}}
        a[] = Extrude{{0, 0, 1}}{{Surface{{5}}; Layers{{1}}; Recombine;}};
        Extrude{{0, 0, 1}}{{Surface{{a[0]}};}}
        b[] = Extrude{{0, -1, 0}}{{Curve{{1}}; Layers{{1}};}};
        Extrude{{0, 0, -1}}{{Surface{{b[1]}}; Layers{{1}}; Recombine;}}
        Mesh.MeshSizeMin = 1; Mesh.SecondOrderIncomplete = {incomplete}; Mesh 3;
        """ + "".join(f'SetOrder {name[0]}; Save "{name}";\n' for name in names))
    tool(polyrate, "gmsh", "-parse_and_exit", "solid.geo")
    cells = meshio.read(polyrate.folder / "1.msh").cells
    assert {"tetra", "hexahedron", "wedge", "pyramid"} <= {block.type for block in cells}
    count = sum(len(block) for block in cells if block.dim == 3)
    for name in names:
        assert f"cells {count}: " in said(polyrate("mesh", name, "--max-k", 0))


def test_a_file_without_its_surfaces_or_its_groups_says_so(polyrate):
    gmsh(polyrate, "a.msh", more="Physical Surface(1) -= {1}; Physical Surface(2) -= {2};")
    assert "Physical Surface" in refusal(polyrate, "a.msh")
    gmsh(polyrate, "b.msh", "-format", "msh22", "-save_all")
    assert "groups none" in check(polyrate, "b.msh", UNGROUPED)


@pytest.mark.parametrize("version", ["msh1", "msh22", "msh41"])
def test_a_cell_is_in_all_of_its_groups(polyrate, version):
    gmsh(polyrate, "a.msh", "-format", version, more="Physical Surface(3) = {1, 2};")
    names = ["a.msh"]
    if version == "msh22":
        meshio.read(polyrate.folder / "a.msh").write(polyrate.folder / "a.vtu")
        names.append("a.vtu")
    for name in names:
        text = check(polyrate, name, PARTS | SIDES)
        assert f"3 on {text.split('cells ')[1].split(':')[0]} cells" in text
        assert ("repeated cells" in text) == (name == "a.vtu")
