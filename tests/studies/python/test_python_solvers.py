"""Python functions as solvers. Most return a field whose error is known in closed form."""

import threading

import numpy as np
import pytest

import polyrate as pr

SQUARE = {"domain": [0, 1, 0, 1], "regions": [{"u": "x^2"}]}
FLOW = {"coordinates": ["x", "y", "t"], "domain": [0, 1, 0, 1], "time": [0, 3],
        "fields": {"v": "[t*x^2, y]", "p": "x"}, "equations": {"mass": "div(v) + p"}}


def run(solver, problem=SQUARE, **keys):
    study = {"name": "s", "problem": "p", "mesh": "squares", "levels": "1..3", "k": 1,
             "errors": "l2"} | keys
    study = {key: value for key, value in study.items() if value is not None}
    return pr.run({"problems": {"p": problem}, "studies": study}, solver)


# On an interval of length w, the interpolant of x^2 misses it by w^2 / sqrt(30) in the mean.
WIDTHS = 1 / np.array([2, 4, 8])
GAPS = WIDTHS**2 / np.sqrt(30)


def nodal(case):
    return pr.NodalField(case.problem.u(*case.mesh.points.T))


def on_own_cells(case):
    mesh = case.mesh
    return pr.NodalField(mesh.points[:, 0]**2, mesh.points, mesh.cells[:, [0, 1, 2, 0, 2, 3]]
                         .reshape(-1, 3))


def chords(case, cells, x):
    xs = case.mesh.points[case.mesh.cells, 0]
    low, high = xs.min(axis=1)[cells], xs.max(axis=1)[cells]
    return (low + high) * x - low * high


def piecewise(case):
    return {"u": pr.PolynomialField(lambda cells, x, y: chords(case, cells, x), 1), "dofs": case.n}


@pytest.mark.parametrize("solver", [nodal, on_own_cells, piecewise])
def test_a_field_is_measured(solver):
    report = run(solver, errors=["l2", "h1"])
    assert report.passed
    assert report.series[0].values["l2"] == pytest.approx(GAPS, rel=1e-10)
    assert report.series[0].values["h1"] == pytest.approx(WIDTHS / np.sqrt(3), rel=1e-10)


def test_cell_data_has_its_own_projection_error():
    def middles(case):
        return pr.CellField(case.mesh.points[case.mesh.cells, 0].mean(axis=1)**2)

    report = run(middles, errors="l2_projection")
    assert report.series[0].values["l2_projection"] == pytest.approx(WIDTHS**2 / 12)
    assert report.notes == []


def test_a_norm_that_stands_in_for_another_is_named():
    report = run(nodal, errors="l2_projection")
    assert report.series[0].values["l2_projection"] == pytest.approx(GAPS)
    assert "l2_projection holds the l2 error" in str(report)


@pytest.mark.parametrize("form", ["nodal", "polynomial"])
def test_the_fields_of_a_system_are_measured_at_the_last_time(form):
    def solver(case):
        assert case.time == (0, 3) and case.steps * case.dt == pytest.approx(3)
        x, y = case.mesh.points.T
        v = pr.NodalField(case.problem.fields["v"](x, y, 3).T)
        if form == "polynomial":
            v = pr.PolynomialField(lambda cells, x, y: [3 * chords(case, cells, x), y], 1)
        return {"v": v, "p": pr.NodalField(x + 5)}

    [series] = run(solver, FLOW, dt="h", errors=["v.l2", "p.l2"], up_to_constant="p").series
    assert series.values["v.l2"] == pytest.approx(3 * GAPS)
    assert series.values["p.l2"] == pytest.approx(0, abs=1e-12)


def test_numbers_need_no_problem_or_mesh():
    threads = set()

    def solver(case):
        threads.add(threading.current_thread())
        assert not hasattr(case, "mesh") and not hasattr(case, "k")
        return {"e": case.parameters["c"] / case.n**2, "h": 3 / case.n, "dofs": np.int64(case.n)}

    report = pr.run({"studies": {"name": "s", "parameters": {"c": [1, 2]}, "levels": "1..3",
                                 "columns": "e", "expect": 2}}, solver, threads=2)
    table = report.to_pandas()
    assert report.passed and list(table.h[:3]) == list(3 * WIDTHS)
    assert list(table.dofs) == [2, 4, 8] * 2 and threads == {threading.current_thread()}


def test_a_wrong_order_fails():
    assert run(lambda case: case.h**2).passed
    assert run(lambda case: case.h).series[0].verdict == "fail"


def test_an_exception_fails_its_case_with_its_traceback():
    def fragile(case):
        return case.h**2 / (case.level != 2)

    report = run(fragile)
    [failure] = report.series[0].failures
    assert report.exit_status == 3 and report.series[0].verdict == "error"
    assert failure.startswith("level 2: ZeroDivisionError") and "in fragile" in failure
    assert "case.level != 2" in str(report) and "solver.py" not in failure
    assert list(np.isnan(report.series[0].values["l2"])) == [False, True, False]


@pytest.mark.parametrize("solver, words", [
    (lambda case: None, "it is None"),
    (lambda case: {"l3": 1}, "nor the value 'l2'"),
    (lambda case: {"l2": "1e-3"}, "'l2' is a str"),
    (lambda case: {"l2": 1j}, "'l2' is a complex"),
    (lambda case: {"l2": 1, "dofs": -1}, "count"),
    (lambda case: case.mesh.points[:, 0], "NodalField"),
    (lambda case: case.dt, "has no 'dt'"),
    (lambda case: pr.NodalField([1, 2]), "2 rows, but there are 9 points"),
    (lambda case: pr.NodalField(case.mesh.points), "2 components"),
    (lambda case: pr.NodalField(case.mesh.points[:, 0] * np.nan), "not finite"),
    (lambda case: pr.NodalField(case.mesh.points[:, 0], case.mesh.points), "both"),
    (lambda case: pr.NodalField(case.mesh.points[:, 0], case.mesh.points, case.mesh.cells + 1),
     "indices"),
    (lambda case: pr.NodalField(case.mesh.points[:, 0], case.mesh.points, case.mesh.cells[1:]),
     "cover"),
    (lambda case: pr.PolynomialField(lambda cells, x, y: x**2, 1), "no polynomial of degree 1"),
    (lambda case: pr.PolynomialField(lambda cells, x, y: [x, y], 1), "not 1 for each"),
    (lambda case: pr.PolynomialField(lambda cells, x, y: 0, 1), "last index"),
    (lambda case: pr.PolynomialField(lambda cells, x: x, 1), "TypeError")])
def test_an_answer_that_cannot_be_used_fails_its_case(solver, words):
    report = run(solver, levels="1..2")
    assert report.exit_status == 3 and words in report.series[0].failures[0]


def test_a_lone_number_must_be_unambiguous():
    assert "any of l2, h1" in run(lambda case: 1, errors=["l2", "h1"]).series[0].failures[0]


def test_a_solver_may_call_polyrate():
    def own(case):
        return pr.solve(case.problem, "squares", case.level, case.k).error()

    assert list(run(own).series[0].values["l2"]) == list(run(None).series[0].values["l2"])


CUBE = {"domain": [0, 1, 0, 1, 0, 1], "regions": [{"u": "x^2"}]}
SOLID_FLOW = {"coordinates": ["x", "y", "z"], "domain": [0, 1, 0, 1, 0, 1],
              "fields": {"u": "x^2"}, "equations": {"e": "u"}}


@pytest.mark.parametrize("problem, errors", [(CUBE, "l2"), (SOLID_FLOW, "u.l2")])
@pytest.mark.parametrize("mesh", ["cubes", "tetrahedra"])
@pytest.mark.parametrize("field", [
    lambda case: pr.NodalField(case.mesh.points[:, 0]**2),
    lambda case: pr.NodalField(case.mesh.points[:, 0]**2, case.mesh.points, case.mesh.cells),
    lambda case: pr.PolynomialField(lambda cells, x, y, z: chords(case, cells, x), 1)])
def test_a_field_in_space_is_measured(problem, errors, mesh, field):
    [series] = run(field, problem, mesh=mesh, levels="1..2", errors=errors).series
    assert series.failures == [] and series.values[errors] == pytest.approx(GAPS[:2])


def test_cell_data_on_polyhedra_is_measured():
    report = run(lambda case: pr.CellField(np.zeros(len(case.mesh.cells))), CUBE, mesh="dented",
                 levels="1..2")
    assert report.series[0].values["l2"] == pytest.approx(5**-0.5)


DISC = {"domain": [-1, 1, -1, 1], "regions": [{"where": "x^2 + y^2 < 0.3", "u": "1 + x*y"},
                                              {"u": "x*y"}]}


def on_curves(solver):
    return run(solver, DISC, mesh={"family": "cut", "curved": True}, levels="2..3").series[0]


def test_a_field_on_a_curved_mesh_is_measured_up_to_the_curve():
    def without_the_step(case):
        points = case.mesh.edge_points([0.3, 0.5])[case.mesh.curved]
        assert len(points) and (points**2).sum(axis=2) == pytest.approx(0.3)
        return pr.PolynomialField(lambda cells, x, y: x * y, 2)

    assert on_curves(without_the_step).values["l2"]**2 == pytest.approx(0.3 * np.pi, rel=1e-10)
    steps = on_curves(lambda case: pr.CellField(case.mesh.regions == 0))
    assert steps.values["l2"] == pytest.approx(2 / 3)


def test_straight_elements_on_a_curved_mesh_are_refused():
    assert "curved" in on_curves(lambda case: pr.NodalField(case.mesh.points[:, 0])).failures[0]
