"""problem() and solve(), against formulas worked by hand."""

import meshio
import numpy as np
import pytest

import polyrate as pr

X, Y = np.random.default_rng(1).uniform(0.05, 0.95, (2, 3, 5))
CUBIC = {"domain": [0, 1, 0, 1], "parameters": {"c": 1}, "regions": [{"a": "c", "u": "x^3 + x*y"}]}


def test_a_diffusion_problem_has_its_field_and_source():
    problem = pr.problem(CUBIC, {"c": "1/4"})
    assert (problem.dimension, problem.domain) == (2, [(0, 1), (0, 1)])
    assert problem.fields["u"](X, Y) == pytest.approx(X**3 + X * Y)
    assert problem.sources["f"](X, Y) == pytest.approx(-1.5 * X)
    assert problem.u_y(0.5, 0.25) == 0.5
    assert problem.ufl.f([0.5, 0.25]) == -0.75


def test_fields_keep_their_names_where_functions_cannot():
    fields = {"u": "x*t", "u_in": "[x, y]"}
    problem = pr.problem({
        "coordinates": ["x", "y", "t"], "domain": [0, 1, 0, 1], "time": [0, 2], "fields": fields,
        "equations": {"e": "diff(u, t) + div(u_in)"},
        "regions": [{"name": "left", "where": "x < 0.5"}, {"name": "right"}]})
    assert problem.time == (0, 2) and problem.regions == ["left", "right"]
    assert problem.fields["u"](X, Y, 2) == pytest.approx(2 * X)
    assert problem.fields["u_in"](X, Y, 0) == pytest.approx(np.array([X, Y]))
    assert problem.sources["e"](X, Y, 1) == pytest.approx(X + 2)


def test_a_problem_comes_from_a_file(polyrate):
    file = polyrate.write("p.yaml", "problems: {p: {domain: [0, 1, 0, 1], regions: [{f: x}]}}")
    problem = pr.problem("p", file=file)
    assert problem.fields == {} and problem.f(X, Y) == pytest.approx(X)
    assert problem.derive("c") == polyrate("derive", "p", "--from", file, "--to", "c").stdout


def test_mistakes_name_what_there_is():
    with pytest.raises(pr.InputError, match="lambda"):
        pr.problem("line-interface", {"lamda": 1})
    with pytest.raises(pr.InputError, match=r"problem\['regions'\]\[0\]\['u'\]"):
        pr.problem(CUBIC | {"regions": [{"u": "sinn(x)"}]})
    with pytest.raises(AttributeError, match="source_momentum"):
        pr.problem("stokes-2d").f


@pytest.mark.parametrize("keys", [{}, {"method": "stabilized"}])
def test_a_polynomial_is_solved_exactly(keys, tmp_path):
    u = pr.solve(pr.problem(CUBIC, {"c": 5}), "heptagons", 2, 3, **keys)
    assert u(X, Y) == pytest.approx(X**3 + X * Y, abs=1e-9)
    assert u.gradient(X, Y) == pytest.approx(np.array([3 * X**2 + Y, X]), abs=1e-8)
    assert u(1, 1) == pytest.approx(2) and u.integral() == pytest.approx(0.5)
    assert u.error("h1") < 1e-8
    u.write(tmp_path / "u.vtu")
    assert meshio.read(tmp_path / "u.vtu").point_data["u"].max() == pytest.approx(2)


def test_a_solve_is_the_case_of_a_run():
    u = pr.solve("line-interface", "triangles", 3, 2, parameters={"lambda": 7})
    row = pr.run({"studies": {"name": "s", "problem": "line-interface", "mesh": "triangles",
                              "parameters": {"lambda": 7}, "levels": "2..3", "k": 2}}
                 ).to_pandas().iloc[-1]
    assert (u.error("energy"), u.h, u.dofs) == (row.energy, row.h, row.dofs)


def test_a_mesh_may_be_arrays():
    points = [[0, 0], [1, 0], [1, 1], [0, 1], [0.4, 0.6]]
    u = pr.solve(CUBIC, (points, [[0, 1, 2, 4], [0, 4, 3], [4, 2, 3]]), k=3)
    assert u.error() < 1e-10 and [len(cell) for cell in u.mesh.cells] == [4, 3, 3]
    with pytest.raises(pr.InputError, match="from 0 to 4"):
        pr.solve(CUBIC, (points, [[0, 1, 5]]))


def test_what_has_no_answer_is_refused():
    u = pr.solve("unit-source", "squares", 2)
    with pytest.raises(pr.InputError, match="exact solution"):
        u.error()
    for x in (9, np.nan):
        with pytest.raises(pr.InputError, match="outside"):
            u(x, 0)
    with pytest.raises(pr.InputError, match="system of equations"):
        pr.solve("stokes-2d", "squares")
    with pytest.raises(pr.InputError, match="2 solves"):
        pr.solve("sine", "squares", k=[1, 2])


def test_the_mesh_has_its_faces_and_tags():
    problem = pr.problem({
        "domain": [0, 2, 0, 1],
        "regions": [{"name": "west", "where": "x < 1", "u": "y"}, {"name": "east", "u": "y"}],
        "boundaries": [{"name": "top", "type": "neumann", "where": "y == 1"}]})
    mesh = pr.solve(problem, "triangles", 2).mesh
    assert problem.boundaries == [("top", "neumann")]
    assert list(mesh.regions) == list(mesh.points[mesh.cells, 0].mean(axis=1) > 1)
    middles = mesh.edge_points([0.5])[:, 0]
    assert list(mesh.boundaries == 0) == list(middles[:, 1] == 1)
    # The divergence theorem for (x, 0) gives the area.
    ends = mesh.points[mesh.faces[mesh.boundary_faces]]
    assert middles[mesh.boundary_faces, 0] @ (ends[:, 1, 1] - ends[:, 0, 1]) == pytest.approx(2)
    assert all(cell in mesh.face_cells[face]
               for cell, faces in enumerate(mesh.cell_faces) for face in faces)


def test_a_polynomial_is_solved_exactly_in_space():
    problem = pr.problem({"domain": [0, 1] * 3, "regions": [{"u": "x*z + y"}]})
    assert problem.dimension == 3 and problem.u_z(X, Y, 0.5) == pytest.approx(X)
    corners = [[x, y, z] for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    for mesh in ("dented", (corners, [range(8)])):
        u = pr.solve(problem, mesh, k=1, method="hho")
        assert u(X, Y, 0.3) == pytest.approx(0.3 * X + Y)
        assert u.gradient(0.1, 0.2, 0.3) == pytest.approx([0.3, 1, 0.1])


def test_multigrid_gives_what_the_direct_solver_gives(build):
    if not (build / "libexec/polyrate").exists():
        pytest.skip("needs hypre")
    direct, multigrid = (pr.solve("sine", "squares", 6, linear_solver=name)
                         for name in ("direct", "multigrid"))
    assert (direct.linear_solver, multigrid.linear_solver) == ("direct", "multigrid")
    assert multigrid.iterations > 0 and multigrid(X, Y) == pytest.approx(direct(X, Y), abs=1e-9)
