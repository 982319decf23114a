"""Files from VTK's own writers."""

import numpy as np
import pytest
from halves import PARTS, SIDES, UNGROUPED, check, lattice, refusal

numpy_support = pytest.importorskip("vtkmodules.util.numpy_support")
core = pytest.importorskip("vtkmodules.vtkCommonCore")
model = pytest.importorskip("vtkmodules.vtkCommonDataModel")
filters = pytest.importorskip("vtkmodules.vtkFiltersCore")
legacy = pytest.importorskip("vtkmodules.vtkIOLegacy")
xml = pytest.importorskip("vtkmodules.vtkIOXML")
parallel = pytest.importorskip("vtkmodules.vtkIOParallelXML")
pieces = pytest.importorskip("vtkmodules.vtkFiltersParallel")


def array(name, values):
    made = numpy_support.numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    made.SetName(name)
    return made


def with_points(data, coordinates):
    points = core.vtkPoints()
    points.SetData(array("Points", coordinates))
    data.SetPoints(points)
    return data


def unstructured(kind=model.vtkUnstructuredGrid, name="MaterialIDs", move=lambda p: p, lines=True):
    points, cells, groups, sides, tags = lattice()
    data = with_points(kind(), move(points))
    data.Allocate()
    for cell in [*sides[:None if lines else 0], *cells]:
        data.InsertNextCell(2 * len(cell) - 1, len(cell), list(cell))
    data.GetCellData().AddArray(array(name, np.r_[tags, groups] if lines else groups))
    return data


def cluttered(data):
    """With every kind of array that a mesh does not need."""
    for fields, count in [(data.GetPointData(), data.GetNumberOfPoints()),
                          (data.GetCellData(), data.GetNumberOfCells()), (data.GetFieldData(), 3)]:
        for kind, name, values in [(core.vtkStringArray, "a note", ["", "POINTS 1", "x" * 70]),
                                   (core.vtkBitArray, "bits", [1, 0, 1])]:
            made = kind()
            made.SetName(name)
            for i in range(count):
                made.InsertNextValue(values[i % 3])
            fields.AddArray(made)
        named = array("named", np.full((count, 3), 0.5))
        named.SetComponentName(1, "second")
        named.GetRange(-1)
        fields.AddArray(named)
        if fields is not data.GetFieldData():
            fields.SetScalars(array("colour", np.full((count, 3), 10, "u1")))
            fields.SetTCoords(array("texture", np.full((count, 2), 0.5, "f4")))
            fields.SetTensors(array("stress", np.full((count, 6), 0.5)))
            fields.SetNormals(array("normal", np.full((count, 3), 0.5)))
    return data


def write(polyrate, name, data, writer, *settings):
    writer = writer()
    writer.SetFileName(str(polyrate.folder / name))
    if isinstance(data, model.vtkDataObject):
        writer.SetInputData(data)
    else:
        writer.SetInputConnection(data.GetOutputPort())
    for setting, *arguments in map(str.split, settings):
        getattr(writer, setting)(*map(int, arguments))
    assert writer.Write()
    return name


def every_way(polyrate, data, extension):
    for version in 42, 51:
        for kind in "ASCII", "Binary":
            yield write(polyrate, f"{version}{kind}.vtk", data, legacy.vtkDataSetWriter,
                        f"SetFileVersion {version}", f"SetFileTypeTo{kind}")
    for i, settings in enumerate([
            ["SetDataModeToAscii", "SetCompressorTypeToLZ4"],
            ["SetDataModeToBinary", "SetCompressorTypeToLZMA", "SetByteOrderToBigEndian"],
            ["SetCompressorTypeToLZ4", "SetBlockSize 64", "SetHeaderTypeToUInt64"],
            ["SetCompressorTypeToLZMA", "EncodeAppendedDataOff"], ["SetCompressorTypeToNone"]]):
        yield write(polyrate, f"{i}.{extension}", data, xml.vtkXMLDataSetWriter, *settings)


def structured(extension):
    steps = np.linspace(0, 1, 5)
    if extension == "vti":
        data = model.vtkImageData()
        data.SetExtent(2, 6, 0, 4, 0, 0)
        data.SetOrigin(-0.5, 0, 3)
        data.SetSpacing(0.25, 0.25, 1)
    elif extension == "vtr":
        data = model.vtkRectilinearGrid()
        data.SetDimensions(5, 1, 5)
        data.SetXCoordinates(array("x", steps ** 2))
        data.SetYCoordinates(array("y", [2.0]))
        data.SetZCoordinates(array("z", steps))
    else:
        data = with_points(model.vtkStructuredGrid(), lattice()[0])
        data.SetDimensions(5, 5, 1)
    columns = [1, 1, 2, 2] if extension == "vtr" else [1, 2, 2, 2]
    data.GetCellData().AddArray(array("mat_id", np.tile(columns, 4)))
    return data


@pytest.mark.parametrize("extension", ["vtu", "vtp", "vts", "vtr", "vti"])
def test_every_data_set_in_every_encoding(polyrate, extension):
    kinds = {"vtu": model.vtkUnstructuredGrid, "vtp": model.vtkPolyData}
    data = unstructured(kinds[extension]) if extension in kinds else structured(extension)
    for name in every_way(polyrate, cluttered(data), extension):
        assert "passed over" not in check(polyrate, name, PARTS | SIDES if extension in kinds
                                          else PARTS)


def test_a_turned_image_and_triangle_strips(polyrate):
    image = structured("vti")
    image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    image.SetOrigin(1, -0.5, 0)
    check(polyrate, write(polyrate, "a.vti", image, xml.vtkXMLDataSetWriter),
          {key: (size, y, x) for key, (size, x, y) in PARTS.items()})
    strips = filters.vtkStripper()
    strips.SetInputData(unstructured(model.vtkPolyData, lines=False))
    strips.Update()
    assert strips.GetOutput().GetNumberOfStrips() > 0
    for name in every_way(polyrate, strips.GetOutput(), "vtp"):
        check(polyrate, name, UNGROUPED)


@pytest.mark.parametrize("ghosts", [0, 1])
def test_pieces_are_joined_without_their_ghosts(polyrate, ghosts):
    source = pieces.vtkExtractUnstructuredGridPiece()
    source.SetInputData(unstructured(name="attribute", lines=False))
    split = ["SetNumberOfPieces 3", f"SetGhostLevel {ghosts}"]
    for name in (write(polyrate, "a.vtu", source, xml.vtkXMLUnstructuredGridWriter, *split),
                 write(polyrate, "in parts.pvtu", source, parallel.vtkXMLPUnstructuredGridWriter,
                       "SetEndPiece 2", *split)):
        text = check(polyrate, name, PARTS)
        assert "pieces meet" in text and "warning" not in text and ("ghost" in text) == ghosts
        assert "in one piece" in refusal(polyrate, name, "--no-join")
    (polyrate.folder / "in parts_1.vtu").unlink()
    assert "'in parts_1.vtu', but there is no such file" in refusal(polyrate, name)


def test_blanked_cells_are_left_out(polyrate):
    data = structured("vts")
    for j in range(5):
        data.BlankPoint(5 * j)
    name = write(polyrate, "a.vts", data, xml.vtkXMLDataSetWriter)
    assert "dropped 4 cells" in check(polyrate, name, {(2, 2): PARTS[2, 2]})


@pytest.mark.parametrize("order, note", [([0, 1, 2], ""), ([0, 2, 1], "x and z are taken"),
                                         ([2, 0, 1], "y and z are taken")])
def test_a_mesh_is_flat_to_its_precision_in_any_coordinate_plane(polyrate, order, note):
    def saved(kind, step):
        def move(points):
            points[:, 2] = 1.3 + step * (np.arange(len(points)) % 2)
            return points[:, order].astype(kind)
        return write(polyrate, "a.vtu", unstructured(move=move), xml.vtkXMLDataSetWriter)

    assert note in check(polyrate, saved("f4", 2.0 ** -23), PARTS | SIDES)
    axis = "xyz"[order.index(2)]
    assert f"{axis} = {1.3 + 2.0 ** -23}, off the plane {axis} = 1.3 by 1.2e-07" in refusal(
        polyrate, saved("f8", 2.0 ** -23))


def test_any_array_may_be_named_for_the_groups(polyrate):
    data = unstructured(name="rock type")
    data.GetCellData().AddArray(array("density", np.full(data.GetNumberOfCells(), 2.5)))
    for name in list(every_way(polyrate, data, "vtu"))[::4]:
        assert "If the array 'rock type' holds them" in check(polyrate, name, UNGROUPED)
        check(polyrate, name, PARTS | SIDES, "--group-array", "rock type")
    assert "rock type" in refusal(polyrate, name, "--group-array", "rock-type")
    assert "holds no groups" in refusal(polyrate, name, "--group-array", "density")
    data = unstructured(name="material")
    data.GetCellData().AddArray(array("label", np.arange(data.GetNumberOfCells())))
    assert "though 'label' has others" in check(
        polyrate, write(polyrate, "a.vtu", data, xml.vtkXMLDataSetWriter), PARTS | SIDES)


def test_a_small_file_cannot_claim_a_huge_grid(polyrate):
    polyrate.write("a.vtk", "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\n"
                            "DIMENSIONS 100000 100000 1\n")
    polyrate.write("a.vti", '<VTKFile><ImageData><Piece Extent="0 99999 0 99999 0 0"/>'
                            '</ImageData></VTKFile>')
    polyrate.write("a.pvtu", '<VTKFile><PUnstructuredGrid><Piece Source="a.pvtu"/>'
                             '</PUnstructuredGrid></VTKFile>')
    assert "past the limit" in refusal(polyrate, "a.vtk")
    assert "past the limit" in refusal(polyrate, "a.vti")
    assert "no data set" in refusal(polyrate, "a.pvtu")
