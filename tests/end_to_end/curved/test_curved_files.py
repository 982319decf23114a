"""Mesh files with `curved: true`: by the nodes of their elements, or by the problem's curves."""

import math
import re
import shutil
import subprocess

import meshio
import numpy as np
import pytest
from curved_studies import DISC_INTEGRAL, METHODS, measures, suite, words
from numpy.polynomial import Polynomial

DISC = """
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1};
Disk(2) = {0, 0, 0, 0.8};
BooleanFragments{Surface{1, 2}; Delete;}{}
Mesh.MeshSizeMax = 0.45;
Mesh.MeshSizeMin = 0.45;
"""
RING = """
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1};
Disk(2) = {0, 0, 0, 0.4};
BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
Mesh.MeshSizeMax = 0.45;
Mesh.MeshSizeMin = 0.45;
"""
TAGS = 'Physical Surface("metal") = {3};\nPhysical Curve("rim") = Boundary{Surface{3};};\n'
# Two cells on the unit square. Their lower side is the parabola y = x (x - 1)/2, which adds 1/12.
SQUARE = "0 0\n1 0\n1 1\n0 1\n0.5 -0.125\n1 0.5\n0.5 0.5\n0.5 1\n0 0.5\n"
NUMBERED = "".join(f"{i + 1} {point}\n" for i, point in enumerate(SQUARE.splitlines()))
LOBATTO = (1 - 1 / math.sqrt(5)) / 2
MFEM = ("MFEM mesh v1.0\ndimension\n2\nelements\n1\n1 3 1 2 3 0\nboundary\n0\nvertices\n4\nnodes\n"
        "FiniteElementSpace\nFiniteElementCollection: {}\nVDim: 2\nOrdering: 1\n"
        "0 0\n1 0\n1 1\n0 1\n1 {a}\n1 {b}\n{b} 1\n{a} 1\n0 {a}\n0 {b}\n{a} {y}\n{b} {y}\n"
        + "0.5 0.5\n" * 4)


def gmsh(polyrate, geometry, name, *options):
    if not shutil.which("gmsh"):
        pytest.skip("needs gmsh")
    polyrate.write("shape.geo", geometry)
    subprocess.run(["gmsh", "-2", "shape.geo", "-o", name, *map(str, options)],
                   cwd=polyrate.folder, check=True, capture_output=True)
    return name


def area(polyrate, name, *options):
    done = polyrate("mesh", name, "--curved", "--max-k", 0, *options)
    return float(re.search(r"area +(\S+)", done.stdout)[1])


def vtk(points, kind):
    count = len(points)
    return ("# vtk DataFile Version 3.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\n"
            f"POINTS {count} double\n"
            + "".join(f"{x} {y} 0\n" for x, y in points)
            + f"CELLS 1 {count + 1}\n{count} {' '.join(map(str, range(count)))}\n"
            f"CELL_TYPES 1\n{kind}\n")


@pytest.mark.parametrize("options", ["", "Mesh.RecombineAll = 1;\n",
                                     "Mesh.SecondOrderIncomplete = 1;\n",
                                     "Mesh.RecombineAll = 1;\nMesh.SecondOrderIncomplete = 1;\n"])
def test_gmsh_elements_enclose_what_their_polynomials_do(polyrate, options):
    for order in (2, 3, 4, 5):
        name = gmsh(polyrate, RING + "Transfinite Curve{:} = 9;\n" + options, "ring.msh",
                    "-order", order)
        angles = np.linspace(0, math.pi / 4, order + 1)
        x, y = (Polynomial.fit(angles, own(angles), order).convert() for own in (np.cos, np.sin))
        sector = (x * y.deriv() - y * x.deriv()).integ(lbnd=0)(math.pi / 4) / 2
        assert area(polyrate, name, "--level", 3) == pytest.approx(8 * 0.84 * sector, abs=2e-9)


def test_other_formats_give_the_same_curves(polyrate):
    expected = area(polyrate, gmsh(polyrate, RING + TAGS, "ring.msh", "-order", 2))
    grid = meshio.read(polyrate.folder / "ring.msh")
    plain = meshio.Mesh(grid.points, [("triangle6", grid.cells_dict["triangle6"])])
    plain.write(polyrate.folder / "ring.vtu")
    plain.write(polyrate.folder / "ring.xdmf", data_format="XML")
    for name in ["ring.vtu", "ring.xdmf", gmsh(polyrate, RING, "ring.vtk", "-order", 2),
                 gmsh(polyrate, RING, "ring.mesh", "-order", 2),
                 gmsh(polyrate, RING, "old.msh", "-order", 2, "-format", "msh22", "-bin")]:
        assert area(polyrate, name) == pytest.approx(expected, abs=1e-9), name


def test_each_format_has_its_own_order_of_nodes(polyrate):
    polyrate.write("a.node", "9 2 0 0\n" + NUMBERED)
    polyrate.write("a.ele", "2 6 0\n1 1 2 3 6 7 5\n2 1 3 4 8 9 7\n")
    for name, space, a in [("cubic.mesh", "Cubic", 1 / 3), ("h1.mesh", "H1_2D_P3", LOBATTO)]:
        polyrate.write(name, MFEM.format(space, a=a, b=1 - a, y=a * (a - 1) / 2))
    a, b = 1 / 3, 2 / 3
    # Here the upper side is y = 1 + x^2 (1 - x), which adds 1/12 too.
    polyrate.write("lagrange.vtk", vtk(
        [(0, 0), (1, 0), (1, 1), (0, 1), (a, 0), (b, 0), (1, a), (1, b), (a, 1 + a * a * b),
         (b, 1 + b * b * a), (0, a), (0, b), (a, a), (b, a), (a, b), (b, b)], 70))
    for name in ["a.ele", "cubic.mesh", "h1.mesh", "lagrange.vtk"]:
        assert area(polyrate, name) == pytest.approx(13 / 12, abs=1e-9), name


def test_without_the_key_a_file_is_straight_and_says_how_to_curve_it(polyrate):
    said = words(polyrate("mesh", gmsh(polyrate, RING, "ring.msh", "-order", 2)))
    assert "curved edges" not in said and "'curved: true' uses" in said


@pytest.mark.parametrize("order, source", [(1, "the problem's own curves bend"),
                                           (8, "elements of order 8 bend")])
def test_refinement_stays_on_the_curves(polyrate, order, source):
    gmsh(polyrate, DISC, "disc.msh", "-order", order)
    done = polyrate.run(suite(*(f"name: {method}, problem: disc, method: {method}, levels: 1..3, "
                                "mesh: {file: disc.msh, curved: true}, k: 4, integrals: {u: domain}"
                                for method in METHODS)))
    assert source in words(done)
    assert measures(polyrate)["inner"] == pytest.approx(0.64 * math.pi, abs=1e-12)
    for method in METHODS:
        assert float(polyrate.rows(method)[-1]["u"]) == pytest.approx(DISC_INTEGRAL, abs=1e-9)


def test_quadratic_cells_keep_their_regions_and_boundaries(polyrate):
    gmsh(polyrate, DISC, "disc.msh", "-order", 2)
    gmsh(polyrate, RING, "ring.msh", "-order", 2)
    hole = """  hole:
    domain: [-1, 1, -1, 1]
    boundaries: [{name: bore, type: neumann, where: x^2 + y^2 == 0.4^2, flux: -4.2}]
    regions: [{f: 4}]
"""
    polyrate.run(suite(*(f"name: {name}, problem: {name}, mesh: {{file: {file}.msh, curved: true}},"
                         " levels: 3, k: 2, integrals: {u: domain}"
                         for name, file in [("ring", "ring"), ("hole", "ring"), ("disc", "disc")]),
                       problems=hole))
    for study in (0, 1):
        assert measures(polyrate, study)["bore"] == pytest.approx(0.8 * math.pi, abs=3e-3)
    assert float(polyrate.rows("disc")[0]["u"]) == pytest.approx(DISC_INTEGRAL, abs=1e-3)


def test_a_cell_is_placed_by_its_curves_however_far_they_bulge(polyrate):
    polyrate.write("a.vtk", vtk([(-1, 0), (1, 0), (0, 4), (0, 0.7), (0.5, 2), (-0.5, 2)], 22))
    problem = """  hill:
    domain: [-1, 1, 0, 4]
    regions: [{name: below, where: y < 0.7*(1 - x^2), f: 0}, {name: above, f: 1}]
"""
    polyrate.run(suite("name: s, problem: hill, mesh: {file: a.vtk, curved: true}, levels: 3, "
                       "k: 1, integrals: {u: domain}", problems=problem))
    assert measures(polyrate)["above"] == pytest.approx(4 - 2.8 / 3, abs=1e-14)


def test_tags_survive(polyrate):
    name = gmsh(polyrate, RING + TAGS, "ring.msh", "-order", 3)
    counts = [int(re.search(r"'rim' on (\d+)", words(polyrate(
        "mesh", name, "--curved", "--level", level, "--max-k", 0)))[1]) for level in (1, 3)]
    assert counts[1] == 4 * counts[0]


def test_vertices_move_by_the_files_rounding_and_no_more(polyrate):
    grid = meshio.read(polyrate.folder / gmsh(polyrate, DISC, "disc.msh"))
    cells = [("triangle", grid.cells_dict["triangle"])]
    study = suite("name: s, problem: disc, mesh: {files: [disc.off], curved: true}, k: 2, "
                  "parameters: {kappa: 0}, integrals: {u: domain}")
    meshio.Mesh(grid.points.round(5), cells).write(polyrate.folder / "disc.off")
    assert re.search(r"moved \d+ vertices .* by up to \d\.?\d?e-06", words(polyrate.run(study)))
    assert float(polyrate.rows("s")[0]["u"]) == pytest.approx(math.pi / 8, abs=1e-13)
    meshio.Mesh(grid.points * 0.99999, cells).write(polyrate.folder / "disc.off")
    assert "by more than the file's rounding" in words(polyrate.run(study, status=2))


def test_a_hole_that_nothing_describes_stays_straight_with_a_warning(polyrate):
    gmsh(polyrate, RING, "ring.msh")
    plain = """  plain:
    domain: {box: [-1, 1, -1, 1], where: x^2 + y^2 < 1}
    regions: [{f: 4}]
"""
    done = polyrate.run(suite("name: s, problem: plain, mesh: {file: ring.msh, curved: true}, "
                              "k: 1, integrals: {u: domain}", problems=plain))
    assert re.search(r"left \d+ edges of the boundary or the interfaces straight", words(done))


def test_a_thin_curved_cell_bends_its_children(polyrate):
    polyrate.write("thin.vtk", vtk([(0, 0), (1, 0), (1, 0.01), (0, 0.01), (0.5, 0.2), (1, 0.005),
                                    (0.5, 0.21), (0, 0.005)], 23))
    polyrate.write("hollow.vtk", vtk([(0, 0), (1, 0), (0.5, 0.3), (0.5, 0.14), (0.75, 0.15),
                                      (0.25, 0.15)], 22))
    assert area(polyrate, "thin.vtk", "--level", 5) == pytest.approx(0.01, abs=1e-11)
    assert area(polyrate, "hollow.vtk", "--level", 5) == pytest.approx(0.15 - 0.28 / 3, abs=1e-10)


@pytest.mark.parametrize("middle, kind, message", [
    ((0.5, 0.4), 22, "has a curved edge that crosses another"),
    ((0.5, "nan"), 22, "nan"),
    ((0.5, 0.1), 76, "cannot use the nodes of a cell of VTK type 76"),
    ((0.5, 0), 22, "--curved needs a --problem"),
])
def test_a_file_that_cannot_be_curved_is_refused(polyrate, middle, kind, message):
    polyrate.write("a.vtk", vtk([(0, 0), (1, 0), (0, 1), middle, (0.5, 0.5), (0, 0.5)], kind))
    assert message in words(polyrate("mesh", "a.vtk", "--curved", status=2))
