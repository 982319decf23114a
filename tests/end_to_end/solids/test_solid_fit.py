"""Regions and boundary conditions on meshes of polyhedra, from families and from Gmsh."""

import math
import shutil
import subprocess

import pytest

needs_gmsh = pytest.mark.skipif(not shutil.which("gmsh"), reason="needs Gmsh")
LINEAR = "1 + 2*x - y + 3*z"
PIPE = "Cylinder(1) = {0, 0, 0, 0, 0, 1, 1};"
BALL_IN_BOX = """
    Box(1) = {-1, -1, -1, 2, 2, 2}; Sphere(2) = {0, 0, 0, 0.6};
    BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2};};"""


def gmsh(polyrate, script, size=0.3):
    polyrate.write("m.geo", 'SetFactory("OpenCASCADE");\n' + script + "\n")
    subprocess.run(["gmsh", "-3", "-clmin", str(size), "-clmax", str(size), "m.geo"],
                   cwd=polyrate.folder, check=True, capture_output=True)


def run(polyrate, problem, mesh, level=1, **options):
    """The solutions are linear, and must be reproduced."""
    return polyrate.run(f"""
        problems: {{p: {{{problem}}}}}
        studies: [{{name: s, problem: p, mesh: {mesh}, levels: {level}, k: 1, expect: none,
                    max_error: 1e-9}}]""", **options)


def census(polyrate):
    parts = polyrate.results()["studies"][0]["census"][0]["parts"]
    return {part["name"]: (part["count"], part["measure"]) for part in parts}


@pytest.mark.parametrize("family, top, side", [("tetrahedra", 8, 8), ("heptagons", 8, 4)])
def test_each_kind_of_condition_takes_its_faces(polyrate, family, top, side):
    run(polyrate, f"""
        domain: [0, 1, 0, 2, 0, 0.3],
        regions: [{{name: all, a: [[2, 0.5, 0.1], [0.5, 1, 0.2], [0.1, 0.2, 3]], u: {LINEAR}}}],
        boundaries: [{{name: top, type: neumann, where: z == 0.3}},
                     {{name: side, type: robin, alpha: 1 + z, where: x == 1}}]""", family)
    parts = census(polyrate)
    assert parts["top"] == pytest.approx((top, 2)) and parts["side"] == pytest.approx((side, 0.6))
    assert parts["all"][1] == pytest.approx(0.6) and parts[""][1] == pytest.approx(3.2)
    header = polyrate("check", "suite.yaml").stdout
    assert "volume" in header and "faces" in header and "edges" not in header


def test_a_condition_finds_the_sides_of_a_notch(polyrate):
    run(polyrate, f"""
        domain: {{box: [-1, 1, -1, 1, -1, 1], where: x <= 0 or y <= 0 or z <= 0}},
        regions: [{{name: all, u: {LINEAR}}}], neumann: z == 0 or y == 0""", "dented")
    assert census(polyrate)["neumann"] == pytest.approx((2, 2))


@pytest.mark.parametrize("where, message", [
    ("z == 2", "holds on no face of cubes, and nowhere on the boundary of the domain. "
               "The mesh spans [0, 1, 0, 1, 0, 1]"),
    ("z == 1 and x < 0.1", "though it holds on the domain's boundary at ("),
    ("z > -1", "is joined to no Dirichlet boundary"),
])
def test_a_condition_that_selects_nothing_or_everything_is_refused(polyrate, where, message):
    done = run(polyrate, f"domain: [0, 1, 0, 1, 0, 1], regions: [{{name: all, u: x}}], "
                         f"neumann: {where}", "cubes", status=2)
    assert message in done.stderr


@pytest.mark.parametrize("where", ["z < 0.37", "x + y + z < 1.5", "z < x",
                                   "(x - 0.3)^2 + (y - 0.3)^2 + (z - 0.2)^2 < 0.01"])
def test_a_cell_that_an_interface_crosses_is_refused(polyrate, where):
    polyrate("mesh", "cubes", "--problem", "sine-3d", "-o", "m.vtu")
    done = run(polyrate, f"domain: [0, 1, 0, 1, 0, 1], regions: [{{name: a, where: {where}, "
                         "u: x}, {name: b, u: y}]", "m.vtu", status=2)
    assert "crosses cell" in done.stderr


@pytest.mark.parametrize("family, made_for, problem, message", [
    ("cubes", "sine-3d", "sine", "its cells are solids, but the problem lies in the plane"),
    ("squares", "sine", "sine-3d", "its cells are flat, but the problem is three-dimensional"),
    ("cubes", "line-interface-3d", "sine-3d", "lies outside the problem's domain"),
])
def test_a_mesh_of_another_dimension_or_size_is_refused(polyrate, family, made_for, problem,
                                                        message):
    polyrate("mesh", family, "--problem", made_for, "-o", "m.vtu")
    done = polyrate.run(f"studies: [{{name: s, problem: {problem}, mesh: m.vtu, k: 1}}]", status=2)
    assert message in done.stderr


def test_a_mesh_of_part_of_the_domain_is_pointed_out(polyrate):
    polyrate("mesh", "cubes", "--problem", "sine-3d", "-o", "m.vtu")
    done = run(polyrate, "domain: [0, 1, 0, 1, 0, 4], regions: [{name: all, u: x}]", "m.vtu")
    assert "covers 25% of the domain" in done.stderr


@needs_gmsh
def test_two_volumes_run_from_their_tags(polyrate):
    gmsh(polyrate, BALL_IN_BOX + """
        Physical Volume("ball") = {2}; Physical Volume("rest") = {3};
        Physical Surface("lid") = Surface In BoundingBox{-2, -2, 0.9, 2, 2, 2};""")
    run(polyrate, f"""
        domain: [-1, 1, -1, 1, -1, 1],
        regions: [{{name: ball, group: ball, a: 1000, u: x - z}}, {{name: rest, u: {LINEAR}}}],
        boundaries: [{{name: lid, type: neumann, group: lid}}]""", "m.msh")
    parts = census(polyrate)
    assert parts["lid"][1] == pytest.approx(4)
    assert parts["ball"][1] == pytest.approx(4 / 3 * math.pi * 0.6**3, rel=0.2)


@needs_gmsh
def test_a_formula_places_the_cells_beside_a_faceted_sphere(polyrate):
    found = []
    for tags, place in (('Physical Volume("ball") = {2}; Physical Volume("rest") = {3};',
                         "group: ball"), ("", "where: x^2 + y^2 + z^2 < 0.36")):
        gmsh(polyrate, BALL_IN_BOX + tags)
        run(polyrate, f"domain: [-1, 1, -1, 1, -1, 1], regions: [{{name: ball, {place}, u: x}}, "
                      "{name: rest, u: z}]", "m.msh")
        found.append(census(polyrate)["ball"])
    assert found[0] == pytest.approx(found[1])


@needs_gmsh
@pytest.mark.parametrize("domain", [
    "{box: [-1, 1, -1, 1, 0, 1], where: x^2 + y^2 <= 1}", "[-1, 1, -1, 1, 0, 1]"])
@pytest.mark.parametrize("script", [
    PIPE, "Disk(1) = {0, 0, 0, 1}; Extrude {0, 0, 1} {Surface{1}; Layers{2}; Recombine;}"],
    ids=["tetrahedra", "prisms"])
def test_a_condition_on_a_curved_side_takes_its_refined_facets_alone(polyrate, script, domain):
    gmsh(polyrate, script, 0.5)
    run(polyrate, f"domain: {domain}, regions: [{{name: all, u: {LINEAR}}}], "
                  "neumann: x^2 + y^2 == 1", "m.msh", level=2)
    parts = census(polyrate)
    ends = [n * math.sin(2 * math.pi / n) for n in range(8, 40)]  # of two regular polygons
    assert min(abs(parts[""][1] - area) for area in ends) < 1e-9
    assert parts["neumann"][1] == pytest.approx(2 * math.pi, rel=0.01)


@needs_gmsh
def test_a_condition_finds_a_cavity_that_the_domain_does_not_know(polyrate):
    gmsh(polyrate, BALL_IN_BOX + "Physical Volume(1) = {3};")
    run(polyrate, f"domain: [-1, 1, -1, 1, -1, 1], regions: [{{name: all, u: {LINEAR}}}], "
                  "neumann: x^2 + y^2 + z^2 == 0.36", "m.msh")
    assert census(polyrate)[""][1] == pytest.approx(24)


def test_a_condition_holds_at_the_precision_of_a_file(polyrate):
    meshio = pytest.importorskip("meshio")
    polyrate("mesh", "tetrahedra", "--problem", "sine-3d", "-o", "m.vtu")
    mesh = meshio.read(polyrate.folder / "m.vtu")
    points = (mesh.points * [1, 1, 0.3]).astype("float32")
    meshio.write_points_cells(polyrate.folder / "m.vtu", points, mesh.cells_dict)
    run(polyrate, f"domain: [0, 1, 0, 1, 0, 0.3], regions: [{{name: all, u: {LINEAR}}}], "
                  "neumann: z == 0.3", "m.vtu")
    assert census(polyrate)["neumann"] == pytest.approx((8, 1))
