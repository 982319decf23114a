"""Mesh files as Gmsh, meshio and people write them, and those that polyrate writes."""

import base64
import re
import shutil
import subprocess
import zlib

import meshio
import numpy as np
import pytest

GEOMETRY = """
SetFactory("OpenCASCADE");
Rectangle(1) = {-1, -1, 0, 2, 2};
Disk(2) = {0, 0, 0, 0.55};
BooleanFragments{Surface{1, 2}; Delete;}{}
Physical Surface("everything", 3) = {2, 3};
Physical Surface("inner", 5) = {2};
Physical Curve("rim", 5) = {1};
Recombine Surface{2};
Mesh.MeshSizeMax = 0.4;
"""
POINTS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0.75, 0.5, 0]])
NODES, ENDS, TYPES = [0, 4, 3, 0, 1, 2, 3, 4], [3, 8], [5, 7]
TEXTS = {
    "a.off": "OFF # two cells\n5 2 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n0.75 0.5 0\n"
             "3 0 4 3 255 0 0\n5 0 1 2 3 4\n",
    "a.obj": "# two cells\nv 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0.75 0.5 0\nvn 0 0 1\nl 1 2\n"
             "f 1//1 -1//1 4//1\nf 1 2 3 \\\n 4 5\n",
    "a.typ2": " VERTICES\n5\n0. 0.\n1 0\n1 1\n0 +1\n7.5D-001 5E-1\nControl volumes\n2\n"
              "3 1 5 4\n5 1 2 3 4 5\ncenters\n0.2 0.5\n0.8 0.5\n",
    "a.vtk": "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 5 float\n"
             "0 0 0 1 0 0 1 1 0 0 1 0 0.75 0.5 0\nMETADATA\nINFORMATION 0\n\n"
             "POLYGONS 2 10\n3 0 4 3\n5 0 1 2 3 4\n",
}


def summary(polyrate, *arguments):
    """What `polyrate mesh` prints below its title."""
    return polyrate("mesh", *arguments, "--max-k", 0).stdout.split("\n", 1)[1]


def gmsh(polyrate, name, *options):
    if not shutil.which("gmsh"):
        pytest.skip("needs gmsh")
    polyrate.write("disc.geo", GEOMETRY)
    subprocess.run(["gmsh", "-2", "disc.geo", "-o", name, *options], cwd=polyrate.folder,
                   check=True, capture_output=True)
    return name


def packed_vtu(encoding, compress, order="<", header="u4"):
    """The two cells in appended data, as VTK's own writer lays it out."""
    data = b""
    tags = []
    for name, kind, code, values in [("Points", "Float64", "f8", POINTS),
                                     ("connectivity", "Int64", "i8", NODES),
                                     ("offsets", "Int32", "i4", ENDS),
                                     ("types", "UInt8", "u1", TYPES)]:
        tags.append(f'<DataArray type="{kind}" Name="{name}" format="appended" '
                    f'offset="{len(data)}"/>')
        body = np.array(values, order + code).tobytes()
        sizes = [len(body)]
        if compress:
            step = 48
            blocks = [zlib.compress(body[i:i + step]) for i in range(0, len(body), step)]
            sizes = [len(blocks), step, len(body) % step, *map(len, blocks)]
            body = b"".join(blocks)
        for part in (np.array(sizes, order + header).tobytes(), body):
            data += part if encoding == "raw" else base64.b64encode(part)
    return (f'<VTKFile type="UnstructuredGrid" header_type="UInt{8 * int(header[1])}" '
            f'byte_order="{"Big" if order == ">" else "Little"}Endian" '
            + ('compressor="vtkZLibDataCompressor"' if compress else "")
            + '><UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="2">'
            f'<Points>{tags[0]}</Points><Cells>{"".join(tags[1:])}</Cells></Piece>'
            f'</UnstructuredGrid><AppendedData encoding="{encoding}">\n _'
            ).encode() + data + b"\n</AppendedData></VTKFile>"


def test_every_format_from_gmsh_and_meshio_gives_the_same_errors(polyrate):
    files = [gmsh(polyrate, f"{version}{len(binary)}.msh", "-format", version, *binary)
             for version in ("msh41", "msh22") for binary in ([], ["-bin"])]
    files += [gmsh(polyrate, "order2.msh", "-order", "2", "-save_parametric"),
              gmsh(polyrate, "all.msh", "-save_all"),
              gmsh(polyrate, "text.vtk"), gmsh(polyrate, "binary.vtk", "-bin")]
    read = meshio.read(polyrate.folder / "msh410.msh")
    plain = meshio.Mesh(read.points, read.cells)
    for name, options in {
            "text.vtu": {"binary": False}, "zlib.vtu": {}, "base64.vtu": {"compression": None},
            "wide.vtu": {"header_type": "UInt64"},
            "42.vtk": {"file_format": "vtk42"}, "51.vtk": {},
            "42text.vtk": {"file_format": "vtk42", "binary": False},
            "51text.vtk": {"binary": False}}.items():
        meshio.write(polyrate.folder / name, plain, **options)
        files.append(name)
    meshio.write(polyrate.folder / "meshio.obj",
                 meshio.Mesh(read.points, [block for block in read.cells if block.dim == 2]))
    files.append("meshio.obj")
    for name in ("ours.vtu", "ours.msh", "ours.typ2"):
        summary(polyrate, files[0], "-o", name)
        files.append(name)
    polyrate.run("studies:\n" + "".join(
        f"- {{name: s{i}, problem: circle, mesh: {{files: {name}}}, k: 2, expect: none}}\n"
        for i, name in enumerate(files)))
    errors = {name: float(polyrate.rows(f"s{i}")[0]["energy"]) for i, name in enumerate(files)}
    assert errors == pytest.approx(dict.fromkeys(files, errors[files[0]]), rel=1e-7)


@pytest.mark.parametrize("version", ["msh22", "msh41"])
def test_physical_groups_place_the_regions_of_a_refined_file(polyrate, version):
    gmsh(polyrate, "disc.msh", "-format", version)
    assert re.search(r"3 'everything' on \d+ cells, 5 'inner'", summary(polyrate, "disc.msh"))
    polyrate.run("""
        problems:
          parts:
            domain: [-1, 1, -1, 1]
            regions:
              - {name: disc, group: inner, a: 100, u: sin(x + y)}
              - {name: rest, group: 3, a: 1, u: exp(x)*y}
        studies:
          - {name: s, problem: parts, mesh: {file: disc.msh}, levels: 1..3, k: [1, 2]}
        """)
    cells = [int(row["cells"]) for row in polyrate.rows("s")]
    assert cells[:3] == [cells[0], 4 * cells[0], 16 * cells[0]]


@pytest.mark.parametrize("name", ["fine.msh", "fine.vtu"])
def test_groups_of_cells_and_edges_survive_refinement_and_writing(polyrate, name):
    source = meshio.read(polyrate.folder / gmsh(polyrate, "disc.msh"))
    cells = sum(len(block) for block in source.cells if block.dim == 2)
    fine = summary(polyrate, "disc.msh", "--level", 2, "-o", name)
    for text in fine, summary(polyrate, name):
        assert f"3 'everything' on {4 * cells} cells, 5 'inner'" in text
        assert f"5 'rim' on {2 * len(source.cells_dict['line'])} edges" in text


def test_our_files_open_in_meshio_and_keep_their_groups(polyrate):
    first = summary(polyrate, "cut", "--problem", "flower", "--level", 3, "-o", "a.vtu")
    assert "'inner'" in first and summary(polyrate, "a.vtu") == first
    mesh = meshio.read(polyrate.folder / "a.vtu")
    x, y = mesh.points[:, 0], mesh.points[:, 1]
    area = sum((x[block.data] * y[np.roll(block.data, -1, 1)]
                - y[block.data] * x[np.roll(block.data, -1, 1)]).sum() for block in mesh.cells) / 2
    assert area == pytest.approx(4)
    assert set(np.concatenate(mesh.cell_data["group"]).flat) == {1, 2}
    summary(polyrate, "triangles", "--problem", "line-interface", "-o", "a.msh")
    assert meshio.read(polyrate.folder / "a.msh").field_data["right"].tolist() == [2, 2]
    assert "has 7 corners" in polyrate("mesh", "heptagons", "-o", "b.msh", status=2).stderr


def test_files_read_the_same_however_they_are_saved(polyrate):
    expected = summary(polyrate, "notched", "--base", 1, "-o", "a.vtu")
    expected += "  groups          none in the file.\n"
    texts = {**TEXTS, "a.vtu": (polyrate.folder / "a.vtu").read_text()}
    saved = [(name, text.replace("\n", end).encode(encoding)) for name, text in texts.items()
             for encoding, end in [("ascii", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]]
    saved += [("a.vtu", packed_vtu(encoding, compress, order, header))
              for encoding in ("raw", "base64") for compress in (False, True)
              for order, header in [("<", "u4"), (">", "u8")]]
    for name, content in saved:
        (polyrate.folder / name).write_bytes(content)
        assert summary(polyrate, name) == expected, content


@pytest.mark.parametrize("name, old, new, message", [
    ("a.off", "5 2 0", "2000000000 2 0", "a.off:2:1: the number of vertices is 2000000000"),
    ("a.off", "5 2 0", "5 1 0", "a.off:9:1: the file goes on"),
    ("a.off", "3 0 4 3", "3 0 5 3", "a.off:8:5: cell 0 names vertex 5"),
    ("a.off", "0.75 0.5 0", "0,75 0,5 0", 'a.off:7:1: expected a coordinate, but found "0,75"'),
    ("a.off", "0.75 0.5 0", "0.75 0.5 1", "off the plane"),
    ("a.off", "0.75 0.5 0", "nan 0.5 0", "cell 0 has the corner"),
    ("a.obj", "4 5", "4 0", "a.obj:11:4: cell 1 names vertex 0"),
    ("a.typ2", "volumes\n2", "volumes\n1", "the file goes on"),
    ("a.typ2", "volumes\n2", "volumes\n3", 'found "centers"'),
    ("a.vtk", "5 0 1", "6 0 1", "cell 1 runs past"),
    ("a.vtk", "3 4\n", "3", "the file ends"),
    ("a.vtk", "POLYDATA", "TABLE", "UNSTRUCTURED_GRID"),
])
def test_a_damaged_file_is_refused_with_the_place(polyrate, name, old, new, message):
    polyrate.write(name, TEXTS[name].replace(old, new))
    assert message in " ".join(polyrate("mesh", name, status=2).stderr.split())


def test_other_formats_and_bad_binary_data_are_refused(polyrate):
    polyrate.write("old.msh", "$MeshFormat\n3 0 8\n$EndMeshFormat\n")
    polyrate.write("a.brep", "solid")
    (polyrate.folder / "short.vtu").write_bytes(packed_vtu("raw", True)[:-40])
    block, claim = (np.array([3, size], "<u4").tobytes() for size in (48, 10**9))
    (polyrate.folder / "huge.vtu").write_bytes(packed_vtu("raw", True).replace(block, claim, 1))
    for name, message in [("old.msh", "msh41"), ("a.brep", ".typ2"), ("short.vtu", "cut short"),
                          ("huge.vtu", "past the limit")]:
        assert message in " ".join(polyrate("mesh", name, status=2).stderr.split())


def test_a_mesh_of_part_of_the_domain_is_warned_of(polyrate):
    polyrate.write("a.off", TEXTS["a.off"])
    suite = "studies: [{name: s, problem: %s, mesh: {file: a.off}, levels: 4..5, k: 1}]"
    assert "warning" not in polyrate.run(suite % "sine").stderr
    for done in polyrate.run(suite % "line-interface"), polyrate("check", "suite.yaml"):
        assert "a.off covers 25% of the domain and has no cell in 'left'" in done.stderr


def test_the_command_reports_the_least_stable_r(polyrate):
    for family, excess in [("triangles", 1), ("squares", 1), ("heptagons", 2)]:
        table = polyrate("mesh", family, "--level", 2).stdout.split("chooses\n")[1]
        assert [line.split()[:2] for line in table.splitlines()] == [
            [str(k), str(k + excess)] for k in (1, 2, 3)]


def test_the_command_passes_options_to_the_family_or_refuses_them(polyrate):
    assert "0.08839 to" in summary(polyrate, "graded", "--toward", "0,1", "--base", 1, "--level", 3)
    assert "8 with 3 edges" in summary(
        polyrate, "tiling", "--cells", "[[[0, 0], [1, 0], [0, 1]], [[1, 0], [1, 1], [0, 1]]]")
    for arguments, message in [(["squares", "--seed", 2], "--seed does not apply"),
                               (["sqares"], "squares"), (["squares", "--level", 25], "limit"),
                               (["squares", "--set", "a=1"], "--problem"),
                               (["crowns", "--problem", "unit-source", "--base", 2], "base: 3")]:
        assert message in " ".join(polyrate("mesh", *arguments, status=2).stderr.split())
