"""The gate on real solves: round-off, orders that are lost, references and baselines."""

import math

import pytest


def run(polyrate, study, *arguments, problem=None, status=0):
    """Runs one study, of the problem `own` if that is given, and returns its series."""
    problems = f"problems: {{own: {{domain: [0, 1, 0, 1], regions: [{{name: all, {problem}}}]}}}}\n"
    polyrate.run((problems if problem else "") + f"studies: [{{name: s, {study}}}]", *arguments,
                 status=status)
    return polyrate.results()["studies"][0]["series"]


def verdicts(series):
    return [judgement["verdict"] for one in series for judgement in one["judgements"]]


@pytest.mark.parametrize("u", ["0", "7", "1 + 2*x - y", "1e-30*(x - 1/2)", "1e5 + y"])
@pytest.mark.parametrize("mesh", ["heptagons", "voronoi"])
def test_polynomials_are_exact_in_every_column(polyrate, u, mesh):
    series = run(polyrate, f"problem: own, mesh: {mesh}, levels: 1..3, k: [1, 3], "
                 "errors: [l2_projection, energy, l2, h1, max], points: {mid: [0.5, 0.5]}, "
                 "integrals: {total: domain}", problem=f"a: 3, u: {u}")
    assert set(verdicts(series)) == {"exact"}


@pytest.mark.parametrize("problem", [
    "a: 1, u: 1e-200*sin(3*x)*cos(3*y)", "a: 1e-250, u: 1e-50*sin(3*x)*cos(3*y)",
    "a: 1e-250, u: 1e-100*x*y*(1 - x)*(1 - y)"])  # f underflows, and the solution with it
def test_errors_that_underflow_are_not_exact(polyrate, problem):
    series = run(polyrate, "problem: own, mesh: heptagons, levels: 1..2, k: 1, q: 0, errors: h1",
                 problem=problem, status=3)
    assert all("double precision" in case["failure"] for case in series[0]["cases"])


@pytest.mark.parametrize("offset", ["1e10", "1e12", "1e13", "1e14"])
def test_a_large_offset_does_not_excuse_a_wrong_gradient(polyrate, offset):
    series = run(polyrate, "problem: own, mesh: heptagons, levels: 2..4, k: 1, q: 0, errors: h1",
                 problem=f"a: 1, u: {offset} + sin(3*x)*cos(3*y)", status=1)
    assert verdicts(series) in (["fail"], ["inconclusive"])


def test_errors_scale_with_the_units(polyrate):
    def errors(a, u):
        run(polyrate, "problem: own, mesh: heptagons, levels: 2..4, k: 2, errors: [l2, h1]",
            problem=f"a: {a}, u: {u}*sin(3*x)*cos(3*y)")
        last = polyrate.rows("s")[-1]
        return [float(last["l2"]) / u, float(last["h1"]) / u / math.sqrt(a)]

    expected = errors(1, 1)
    for a, u in [(1, 1e-110), (1e-100, 1e-60), (1e60, 1e80)]:
        assert errors(a, u) == pytest.approx(expected, rel=1e-8)


def test_a_single_level_is_inconclusive(polyrate):
    series = run(polyrate, "problem: sine, mesh: squares, levels: 3, k: 1", status=1)
    assert series[0]["verdict"] == "inconclusive"


def test_one_column_at_round_off_beside_one_that_converges(polyrate):
    series = run(polyrate, "problem: line-interface, parameters: {lambda: 1000}, mesh: squares, "
                 "levels: 2..6, k: 1, r: 2, errors: [l2_projection, l2]")
    assert verdicts(series) == ["exact", "pass"]
    assert series[0]["judgements"][1]["order"] == pytest.approx(2, abs=0.01)


LOW_Q = "problem: line-interface, mesh: heptagons, levels: 2..5, q: k-1, r: k+3, "


def test_a_low_edge_degree_loses_an_order(polyrate):
    assert verdicts(run(polyrate, LOW_Q + "k: [2, 3]", status=1)) == ["fail"] * 4
    run(polyrate, LOW_Q + "k: [2, 3], expect: {l2_projection: q+1, energy: q}")
    run(polyrate, LOW_Q + "k: [2, 3], expect_failure: true")


def test_constant_edges_do_not_converge(polyrate):
    series = run(polyrate, LOW_Q + "k: 1", status=1)
    assert verdicts(series) == ["fail", "fail"]
    assert all(abs(judgement["order"]) < 0.2 for judgement in series[0]["judgements"])
    run(polyrate, LOW_Q + "k: 1, errors: energy, expect: q", status=1)


def test_a_control_that_converges_fails(polyrate):
    run(polyrate, "problem: sine, mesh: squares, levels: 2..4, k: 1, expect_failure: true",
        status=1)


def test_a_point_value_is_extrapolated_without_an_exact_solution(polyrate):
    singular, smooth = (one["judgements"][0] for one in run(
        polyrate, "problem: unit-source, parameters: {lambda: [1e-3, 1]}, mesh: triangles, "
        "levels: 3..5, k: 4, r: 5, points: {centre: {at: [0, 0], side: [2, 1]}}"))
    assert singular["extrapolation"]["order"] == pytest.approx(1.335, abs=5e-4)
    assert singular["extrapolation"]["limit"] == pytest.approx(255.7563, abs=5e-5)
    # The torsion function at the centre of a square, by its Fourier series.
    series = 0.5 - 16 / math.pi ** 3 * sum(
        (-1) ** (n // 2) / (n ** 3 * math.cosh(n * math.pi / 2)) for n in range(1, 40, 2))
    assert smooth["extrapolation"]["limit"] == pytest.approx(series, abs=1e-12)
    assert smooth["extrapolation"]["limit"] == pytest.approx(0.29468541313, abs=5e-12)


def test_a_bound_on_a_value_holds_its_estimated_error(polyrate):
    study = ("problem: unit-source, parameters: {lambda: 1}, mesh: triangles, levels: 2..4, k: 1, "
             "points: {centre: [0, 0]}, max_error: ")
    series = run(polyrate, study + "1")
    assert verdicts(series) == ["pass"]
    error = abs(series[0]["cases"][-1]["measurements"][0]["value"] - 0.29468541313)
    assert verdicts(run(polyrate, study + str(2 * error))) == ["pass"]
    assert verdicts(run(polyrate, study + str(0.9 * error), status=1)) == ["fail"]


def test_the_times_of_a_shared_reference_are_reported_once(polyrate):
    series = run(polyrate, "problem: sine, mesh: squares, levels: 2..3, k: [1, 2], errors: l2, "
                           "reference: {k: 4}, expect: none")
    assert sum("reference_cholmod_factorize" in case["seconds"]
               for one in series for case in one["cases"]) == 1


def test_a_poor_reference_is_warned_of_and_passed_over(polyrate):
    study = "problem: sine, mesh: squares, levels: 2..5, k: 1, errors: l2, reference: "
    good = run(polyrate, study + "{k: 3}")[0]["judgements"][0]
    assert not good["warnings"] and good["order"] == pytest.approx(2, abs=0.02)
    poor = run(polyrate, study + "{level: 6}")[0]["judgements"][0]
    assert poor["marks"][-1] == "reference" and "level 5" in poor["warnings"][0]


def test_bounds_overrides_and_robustness(polyrate):
    study = ("problem: line-interface, parameters: {lambda: [1e3, 1e6]}, mesh: heptagons, "
             "levels: 2..4, k: 1, errors: h1, ")
    run(polyrate, study + "robustness: 1.5")
    run(polyrate, study.replace("1e3", "1") + "robustness: 1.01", status=1)
    series = run(polyrate, study + "overrides: [{when: {lambda: 1e6}, max_error: 1}]", status=1)
    assert verdicts(series) == ["pass", "fail"]


def test_studies_over_k_tell_smooth_from_singular(polyrate):
    study = "mesh: squares, levels: 1, k: 1..7, vary: k, errors: l2, expect: 1.5, problem: "
    run(polyrate, study + "sine")
    run(polyrate, study + "l-shape", status=1)


def test_a_baseline_catches_errors_that_grow_while_the_rates_hold(polyrate):
    study = "problem: own, mesh: squares, levels: 2..4, k: 1, errors: [l2, h1]"

    def scaled(factor, *arguments, status=0, study=study):
        return run(polyrate, study, *arguments, status=status,
                   problem=f"a: 1, u: {factor}*sin(x + 2*y)")

    scaled(1, "--save-baseline", "base.json")
    for factor in (1, 1.04, 0.5):
        scaled(factor, "--baseline", "base.json")
    assert verdicts(scaled(1.1, "--baseline", "base.json", status=1)) == ["pass", "pass"]
    assert "10% worse" in (polyrate.folder / "results/junit.xml").read_text()
    scaled(1.1, "--baseline", "base.json", "--baseline-tolerance", 0.2)
    scaled(1, "--baseline", "base.json", status=1, study=study.replace("2..4", "2..3"))
    polyrate("run", "suite.yaml", "--baseline", "missing.json", status=2)


def test_a_baseline_misses_a_study_unless_it_is_left_out_on_purpose(polyrate):
    one = "  - {name: one, problem: sine, mesh: squares, levels: 2..4, k: 1}\n"
    polyrate.run("studies:\n" + one + one.replace("one", "two"), "--save-baseline", "base.json")
    polyrate("run", "suite.yaml", "--baseline", "base.json", "--only", "two")
    assert "lacks" in polyrate.run("studies:\n" + one, "--baseline", "base.json", status=1).stdout
    polyrate.run("studies:\n" + one.replace("one", "new"), "--baseline", "base.json", status=1)
