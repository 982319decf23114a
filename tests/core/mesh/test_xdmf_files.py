"""XDMF from FEniCS and meshio."""

import importlib.util
import sys

import meshio
import numpy as np
import pytest
from halves import PARTS, SIDES, UNGROUPED, check, lattice, refusal, tool

h5py = pytest.importorskip("h5py")

DOLFINX = """
import numpy as np
from dolfinx import io, mesh
from mpi4py import MPI

def tags(square, dimension, name, marks):
    found = {entity: value for value, where in marks.items()
             for entity in mesh.locate_entities(square, dimension, where)}
    entities = np.array(sorted(found), np.int32)
    made = mesh.meshtags(square, dimension, entities, np.array([found[e] for e in entities], "i4"))
    made.name = name
    return made

for kind in "triangle", "quadrilateral":
    for encoding in "HDF5", "ASCII":
        square = mesh.create_unit_square(MPI.COMM_WORLD, 4, 4, getattr(mesh.CellType, kind))
        square.topology.create_connectivity(1, 2)
        with io.XDMFFile(square.comm, f"{kind}-{encoding}.xdmf", "w",
                         getattr(io.XDMFFile.Encoding, encoding)) as file:
            file.write_mesh(square)
            file.write_meshtags(tags(square, 1, "Facet tags",
                                     {7: lambda x: x[0] < 0.01, 8: lambda x: x[0] > 0.99}))
            file.write_meshtags(tags(square, 2, "Cell tags",
                                     {1: lambda x: x[0] < 0.26, 2: lambda x: x[0] > 0.24}))
"""
DOLFIN = """
from dolfin import File, MeshFunction, UnitSquareMesh, XDMFFile, cells, facets

square = UnitSquareMesh(4, 4)
parts, sides = MeshFunction("size_t", square, 2), MeshFunction("size_t", square, 1, 2**64 - 1)
for cell in cells(square):
    parts[cell] = 1 if cell.midpoint().x() < 0.25 else 2
for facet in facets(square):
    if facet.midpoint().x() in (0, 1):
        sides[facet] = 7 + int(facet.midpoint().x())
with XDMFFile("a.xdmf") as file:
    for part in square, parts, sides:
        file.write(part)
File("a.pvd", "compressed") << parts
"""


def tagged(name="gmsh:physical", columns=3):
    points, cells, groups, lines, tags = lattice()
    return meshio.Mesh(points[:, :columns], [("line", lines), ("triangle", cells)],
                       cell_data={name: [tags, groups]}, point_data={"u": points[:, 0]})


def test_dolfinx_with_tags_of_cells_and_facets(polyrate):
    if not importlib.util.find_spec("dolfinx"):
        pytest.skip("needs DOLFINx")
    tool(polyrate, sys.executable, polyrate.write("save.py", DOLFINX))
    for kind in "triangle", "quadrilateral":
        for encoding in "HDF5", "ASCII":
            assert "from the array 'Cell tags'" in check(polyrate, f"{kind}-{encoding}.xdmf",
                                                         PARTS | SIDES)


def test_dolfin_with_mesh_functions(polyrate):
    if not importlib.util.find_spec("dolfin"):
        pytest.skip("needs DOLFIN")
    tool(polyrate, sys.executable, polyrate.write("save.py", DOLFIN))
    check(polyrate, "a.xdmf", PARTS | SIDES)
    check(polyrate, "a000000.vtu", PARTS, "--group-array", "f")


@pytest.mark.parametrize("data_format", ["HDF", "XML", "Binary"])
def test_meshio_with_mixed_cells(polyrate, data_format, monkeypatch):
    monkeypatch.chdir(polyrate.folder)
    meshio.write("a.xdmf", tagged(), data_format=data_format)
    check(polyrate, "a.xdmf", PARTS | SIDES)
    meshio.write("b.xdmf", tagged("name_to_read", 2), data_format=data_format)
    assert "'name_to_read'" in check(polyrate, "b.xdmf", PARTS | SIDES)


def test_a_time_series_gives_its_mesh(polyrate, monkeypatch):
    monkeypatch.chdir(polyrate.folder)
    points, cells, groups = lattice()[:3]
    with meshio.xdmf.TimeSeriesWriter("a.xdmf") as series:
        series.write_points_cells(points, [("triangle", cells)])
        for time in range(3):
            series.write_data(time, cell_data={"step": [groups + time]})
    check(polyrate, "a.xdmf", UNGROUPED)


def test_bad_heavy_data_is_refused(polyrate):
    meshio.write(polyrate.folder / "a.xdmf", tagged())
    store = polyrate.folder / "a.h5"
    sound = store.read_bytes()
    (polyrate.folder / "other.h5").write_bytes(sound)

    def replaced(make):
        store.write_bytes(sound)
        with h5py.File(store, "a") as file:
            del file["data0"]
            make(file)
        return refusal(polyrate, "a.xdmf")

    assert "a.h5: the data set '/data0' is not in the file" in replaced(lambda file: None)
    assert "not in the file" in replaced(
        lambda file: file.update(data0=h5py.ExternalLink("other.h5", "data0")))
    assert "yet another file" in replaced(
        lambda file: file.create_dataset("data0", (25, 3), "f8", external="other.h5"))
    assert "holds no numbers" in replaced(lambda file: file.update(data0="text"))
    assert "there are 6 numbers" in replaced(lambda file: file.update(data0=np.zeros((2, 3))))
    assert "past the limit" in replaced(
        lambda file: file.create_dataset("data0", (10**10, 3), "f8", chunks=(8, 3)))
    store.write_bytes(sound[:len(sound) // 2])
    assert "cut short" in refusal(polyrate, "a.xdmf")
    store.unlink()
    assert "a.xdmf:1: part of the mesh is in 'a.h5'" in refusal(polyrate, "a.xdmf")
    assert "Name the .xdmf" in refusal(polyrate, "other.h5")


def test_references_are_followed_but_not_for_ever(polyrate):
    text = """<Xdmf><Domain><Grid Name="mesh">
        <Topology TopologyType="Quadrilateral" BaseOffset="1">
          <DataItem Dimensions="1 4">1 2 3 4</DataItem></Topology>
        <Geometry GeometryType="XY"><DataItem Reference="XML">%s</DataItem></Geometry></Grid>
        <DataItem Name="x.y" Dimensions="4 2">0 0 1 0 1 1 0 1</DataItem></Domain></Xdmf>"""
    polyrate.write("a.xdmf", text % "/Xdmf/Domain/DataItem[@Name='x.y']")
    check(polyrate, "a.xdmf", UNGROUPED)
    for path, message in [("//Geometry/DataItem", "circle"), ("/Xdmf/None", "leads nowhere"),
                          ("//*[//*[//*]]", "leads nowhere"), ("[", "leads nowhere")]:
        polyrate.write("a.xdmf", text % path)
        assert message in refusal(polyrate, "a.xdmf")
