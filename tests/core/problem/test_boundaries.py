"""Dirichlet, Neumann and Robin boundaries, by group or by place."""

import math
import subprocess

import meshio
import pytest
import yaml
from tagged_meshes import parts, square, suite

MIXED = """
    domain: [-1, 1, -1, 1]
    boundaries:
      - {where: y == 1, type: robin, alpha: 2 + sin(3*x)}
      - {where: y == -1, type: neumann}
      - {where: x == 1, type: robin, alpha: 5*nx}
    """

PLATE = """
    SetFactory("OpenCASCADE");
    Rectangle(1) = {0, 0, 0, 2, 1};
    Disk(2) = {1, 0.5, 0, 0.25};
    BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
    Physical Surface("plate") = {3};
    Physical Curve("inlet", 11) = Curve In BoundingBox{-0.1, -0.1, -1, 0.1, 1.1, 1};
    Physical Curve("outlet", 12) = Curve In BoundingBox{1.9, -0.1, -1, 2.1, 1.1, 1};
    Physical Curve("pipe wall", 13) = Curve In BoundingBox{0.7, 0.2, -1, 1.3, 0.8, 1};
    Mesh.MeshSizeMax = 0.2;
    """


def two_regions(left, right):
    return {**yaml.safe_load(MIXED), "regions": [
        {"where": "x < 0", "a": [[2, 0.5], [0.5, 1]], "u": left}, {"a": 30, "u": right}]}


def values(polyrate, column):
    return [float(row[column]) for row in polyrate.rows("s")]


@pytest.mark.parametrize("mesh, method", [
    ("heptagons", "stabilizer-free"), ("voronoi", "stabilized"), ("kershaw", "stabilizer-free")])
@pytest.mark.parametrize("k", [1, 2, 4])
def test_robin_boundaries_reproduce_polynomials(polyrate, mesh, method, k):
    problem = two_regions(f"(x - 2*y + 0.3)^{k}", f"(0.4*x + y)^{k} + 1")
    polyrate.run(suite(problem, mesh=mesh, method=method, k=k, levels="1..2", errors=["l2", "h1"]))
    assert max(values(polyrate, "l2") + values(polyrate, "h1")) < 1e-10


@pytest.mark.parametrize("mesh", ["triangles", "heptagons"])
def test_robin_boundaries_keep_the_orders(polyrate, mesh):
    problem = two_regions("exp(x)*sin(2*y)", "cos(x + 2*y)/30")
    polyrate.run(suite(problem, mesh=mesh, k=[1, 2, 3], levels="2..5", errors=["l2", "h1"],
                       expect={"l2": "k+1", "h1": "k"}))


@pytest.mark.parametrize("alpha", [1e-6, 3, 1e12])
def test_a_wall_cooled_on_both_sides_needs_no_dirichlet_part(polyrate, alpha):
    """u = x(1 - x)/2 + 1/(2 alpha) + 20, by hand, for f = 1 and air at 20."""
    polyrate.write("m.msh", square().text())
    polyrate.run(suite(f"""
        boundaries:
          - {{group: [east, west], type: robin, alpha: {alpha}, g: 20*{alpha}}}
          - {{group: [1, north], type: neumann}}
        regions: {{f: 1}}
        """, k=2, levels="1..2", points={"mid": [0.5, 0.3]}))
    assert values(polyrate, "mid") == pytest.approx([20.125 + 0.5 / alpha] * 2, rel=1e-9)


def test_given_data_outrank_the_regions_and_the_first_entry_wins(polyrate):
    """u = 1 + 3x. The regions' own g and flux are wrong wherever a boundary has its own."""
    polyrate.write("m.msh", square().text())
    polyrate.run(suite("""
        boundaries:
          - {group: west, type: dirichlet, g: 1}
          - {group: east, type: neumann, flux: 6}
          - {name: sides, where: x >= 0, type: neumann}
        regions: {a: 2, f: 0, g: 99, flux: 99*nx}
        """, levels="1..2", points={"p": [0.7, 0.2]}))
    assert values(polyrate, "p") == pytest.approx([3.1, 3.1])
    assert parts(polyrate) == {"region1": (16, 1), "west": (4, 1), "east": (4, 1), "sides": (8, 2)}


def test_a_sweep_may_move_a_boundary_and_change_alpha(polyrate):
    """u = c x with c = 1/(1 + alpha) if the east side is Robin, and with c = 1 if it is not."""
    problem = """
        parameters: {alpha: 1, cooled: 1}
        neumann: y == 0 or y == 1
        boundaries: {where: cooled == 1 and x == 1, type: robin, alpha: alpha, g: 1}
        regions: {f: 0, g: x}
        """
    polyrate.run(suite(problem, mesh="squares", points={"p": [1, 0.3]},
                       parameters=[{"alpha": 1}, {"alpha": 3}, {"cooled": 0}]))
    assert values(polyrate, "p") == pytest.approx([0.5, 0.25, 1])


@pytest.mark.parametrize("options", ["-format msh22", "-format msh41 -bin -order 2"])
def test_curves_tagged_in_gmsh_survive_refinement(polyrate, options):
    polyrate.write("plate.geo", PLATE)
    subprocess.run(["gmsh", "-2", "plate.geo", "-o", "m.msh", *options.split()],
                   cwd=polyrate.folder, check=True, capture_output=True)
    lengths = []
    for pipe in "group: pipe wall", "where: (x - 1)^2 + (y - 0.5)^2 == 1/16":
        polyrate.run(suite(f"""
            domain: [0, 2, 0, 1]
            boundaries:
              - {{group: inlet, type: dirichlet, g: cos(2*y)}}
              - {{group: 12, type: neumann}}
              - {{name: pipe, {pipe}, type: robin, alpha: 4}}
            regions: {{u: exp(x)*cos(2*y)}}
            """, levels="2..4", errors=["l2", "h1"], expect={"l2": 2, "h1": 1}))
        found = parts(polyrate)
        assert [found[name][1] for name in ("inlet", "12", "")] == pytest.approx([1, 1, 4])
        chords = found["pipe"][0] / 2
        assert found["pipe"][1] == pytest.approx(chords * math.sin(math.pi / chords) / 2)
        lengths.append(found["pipe"])
    assert lengths[0] == lengths[1]


@pytest.mark.parametrize("extension, array", [("msh", "gmsh:physical"), ("vtu", "group")])
def test_outside_programs_get_the_boundaries_as_groups(polyrate, extension, array):
    polyrate.write("m.msh", square().text())
    polyrate.run(suite("""
        neumann: y == 0
        boundaries:
          - {group: north, type: robin, alpha: 1}
          - {name: out, where: x == 1, type: dirichlet}
        """, levels=2, errors="l2", command={
            "run": ["sh", "-c", 'cp "$0" . && echo l2 1 > "$1"', "{mesh}", "{output}"],
            "mesh_format": extension}), "--allow-commands")
    mesh = meshio.read(polyrate.folder / f"mesh.{extension}", {"msh": "gmsh"}.get(extension))
    middles = mesh.points[mesh.cells_dict["line"]].mean(axis=1)
    groups = mesh.cell_data_dict[array]["line"]
    assert len(groups) == 32
    for group, axis, value in (1, 0, 0), (2, 1, 1), (3, 0, 1), (4, 1, 0):
        assert list(middles[groups == group, axis]) == [value] * 8
    if extension == "msh":
        assert [mesh.field_data[name][0] for name in ("north", "out", "neumann")] == [2, 3, 4]


def test_a_program_that_gets_no_groups_is_warned_of_rounded_sides(polyrate):
    polyrate.write("m.msh", square().moved(lambda x, y: (x, y / 3)).text("{:g}".format))
    for side, warned in ("y == 1/3", True), ("y == 0", False):
        polyrate.write("suite.yaml", suite({"domain": [0, 1, 0, "1/3"], "neumann": side},
                                           errors="l2", command=["solver", "{mesh}", "{output}"]))
        assert ("is_neumann" in polyrate("check", "suite.yaml").stderr) == warned


def test_freefem_solves_a_robin_problem_from_the_groups_and_the_exported_code(polyrate):
    polyrate.write("solver.edp", """
        load "gmsh"
        include Stringification(PROBLEM)
        mesh Th = gmshload(ARGV[ARGV.n - 2]);
        fespace Vh(Th, P1);
        Vh u, v;
        solve diffusion(u, v) = int2d(Th)(dx(u)*dx(v) + dy(u)*dy(v)) - int2d(Th)(problemF(x, y)*v)
            + int1d(Th, 2, 3, 4)(problemBoundaryAlpha(label - 1, x, y, N.x, N.y)*u*v)
            - int1d(Th, 2, 3, 4)(problemBoundaryData(label - 1, x, y, N.x, N.y)*v)
            + on(1, u = problemG(x, y));
        ofstream output(ARGV[ARGV.n - 1]);
        output << "l2 " << sqrt(int2d(Th)((problemU(x, y) - u)^2)) << endl;
        """)
    polyrate.run(suite(
        {**yaml.safe_load(MIXED), "regions": {"u": "exp(x)*sin(2*y)"}}, mesh="triangles",
        levels="3..6", errors="l2", expect=2, command={
            "run": ["env", "FF_LOADPATH=/usr/lib/freefem++", "FreeFem++", "-nw", "-v", "0",
                    "solver.edp", "-DPROBLEM={problem.edp}", "{mesh}", "{output}"],
            "mesh_format": "msh"}), "--allow-commands")


def test_the_latex_document_states_each_boundary(polyrate):
    problem = two_regions("x*y", "y^2")
    problem["boundaries"].append({"group": ["a_b", "100%"], "type": "dirichlet"})
    polyrate.write("suite.yaml", suite(problem))
    polyrate("derive", "p", "--from", "suite.yaml", "--to", "latex", "-o", "p.tex")
    text = (polyrate.folder / "p.tex").read_text()
    assert [text.count(f" is {kind}") for kind in ("Robin", "Neumann", "Dirichlet")] == [2, 1, 1]
    subprocess.run(["pdflatex", "-halt-on-error", "p.tex"], cwd=polyrate.folder, check=True,
                   capture_output=True)


@pytest.mark.parametrize("entries, complaint", [
    ("{type: neumann}", "needs a 'group' or a 'where'"),
    ("{group: east}", "'type' is missing"),
    ("{group: east, type: neuman}", "Did you mean 'neumann'"),
    ("{group: east, type: robin}", "needs 'alpha'"),
    ("{group: east, type: neumann, g: 1}", "takes 'flux', not 'g'"),
    ("{group: east, type: dirichlet, alpha: 1}", "takes 'g', not 'alpha'"),
    ("{group: east, type: robin, alpha: -1}", "may not be negative"),
    ("{where: x == 1, type: robin, alpha: y - 0.5}", "may not be negative"),
    ("{group: east, type: robin, alpha: y - 0.2}", "may not be negative"),
    ("{group: east, type: dirichlet, g: nx}", "cannot use the normal"),
    ("[{group: east, type: neumann}, {group: east, type: dirichlet}]", "name of an earlier one"),
    ("{group: eats, type: neumann}", "Did you mean 'east'"),
    ("{group: left, type: neumann}", "holds cells"),
    ("{group: seam, type: dirichlet}", "no edge on the boundary"),
    ("[{where: x > 0, type: neumann}, {group: east, type: dirichlet}]", "take all of its edges"),
    ("{where: x < 2, type: robin, alpha: 0}", "up to a constant"),
    ("{where: x == 1, type: neumann, flux: 2}", "but u gives 1"),
    ("{group: east, type: neumann, flux: 1.05}", "but u gives 1"),
    ("{group: east, type: dirichlet, g: 1.05}", "but u gives 1"),
    ("{group: east, type: robin, alpha: 2, g: 2}", "but u gives 3"),
])
def test_mistakes_are_refused_before_any_solve(polyrate, entries, complaint):
    polyrate.write("m.msh", square().text())
    polyrate.write("suite.yaml", suite(f"boundaries: {entries}"))
    message = polyrate("check", "suite.yaml", status=2).stderr
    assert complaint in message and "suite.yaml:" in message


def test_a_family_has_no_groups_but_a_where_stands_in(polyrate):
    entry = "boundaries: {group: east, type: neumann%s}"
    assert "no groups of edges" in polyrate.run(suite(entry % "", mesh="squares"), status=2).stderr
    polyrate.run(suite(entry % ", where: x == 1", mesh="squares"))
    assert parts(polyrate)["east"] == (2, 1)
