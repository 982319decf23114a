"""Verdicts from the trend: bugs that a last rate would pass, and sound solvers it would fail."""

import pytest

ADAPTIVE = """\
    cells,L2
    100,2.0e-2
    200,1.1e-2
    400,4.6e-3
    800,2.6e-3
    1600,1.1e-3
    3200,8.6e-4
    """


def series_of(polyrate):
    return [series for study in polyrate.results()["studies"] for series in study["series"]]


def run(polyrate, study, *arguments, status=0):
    polyrate.run(f"studies: [{{name: s, {study}}}]", *arguments, status=status)
    return series_of(polyrate)


def rates(polyrate, table, *arguments, status=0):
    polyrate.write("errors.csv", table)
    polyrate("rates", "errors.csv", "-o", "results", *arguments, status=status)
    return series_of(polyrate)[0]


@pytest.mark.parametrize("errors, cause", [
    ([3e45, 2e22, 0.7], "blown up"),
    # BDF2 with its source wrong by 1e-5.
    ([3.778871e-3, 7.986365e-4, 1.754114e-4, 3.608974e-5, 3.372449e-6], "cancels the error"),
    # Linear elements with one weight of the load's quadrature 1% too large.
    ([1.892014e-01, 4.524708e-02, 8.499821e-03], "cancels the error"),
    ([0.4, 0.1, 0, 0], "Check that this case was solved")])
def test_a_bug_is_no_superconvergence(polyrate, errors, cause):
    table = "h,error\n" + "".join(f"{0.5 ** i},{error}\n" for i, error in enumerate(errors))
    series = rates(polyrate, table, "--expect", 2, status=1)
    assert series["verdict"] == "inconclusive" and cause in series["reason"]


def test_two_steady_rates_from_a_handful_of_cells_are_no_failure(polyrate):
    study = "problem: fvca6-1, mesh: dented, k: 1, errors: l2, levels: "
    series = run(polyrate, study + "1..3", status=1)[0]
    assert series["verdict"] == "inconclusive" and "too few cells" in series["reason"]
    assert run(polyrate, study + "1..3, expect: 3", status=1)[0]["verdict"] == "fail"


@pytest.mark.parametrize("order, verdict", [(2, "inconclusive"), (4, "fail")])
def test_the_orders_of_values_have_a_trend_too(polyrate, order, verdict):
    sizes = [0.5 ** level for level in range(1, 6)]
    table = "h,value\n" + "".join(f"{h},{1 + h ** 2 / (1 + 5 * h)!r}\n" for h in sizes)
    assert rates(polyrate, table, "--gci", "--expect", order, status=1)["verdict"] == verdict


def test_an_adaptive_run_is_judged_by_its_fit_or_in_a_window(polyrate):
    gate = ["--dim", 2, "--expect", 2]
    rates(polyrate, ADAPTIVE, *gate, status=1)
    fit = rates(polyrate, ADAPTIVE, *gate, "--judge", "fit")["judgements"][0]
    assert fit["order"] == pytest.approx(1.91, abs=0.005)
    assert fit["interval"]["low"] < 1.91 < fit["interval"]["high"]
    part = rates(polyrate, ADAPTIVE, *gate, "--judge", "fit", "--window", "..5")
    assert part["judgements"][0]["order"] > 2 and "window" in part["reason"]
    assert len(part["cases"]) == 6


@pytest.mark.parametrize("arguments, cause", [
    ("--expect 2 --judge fitt", "'fit'"), ("--judge fit", "needs --expect"),
    ("--window 3", "3..6"), ("--window ..", "3..6"), ("--window -1..3", "3..6"),
    ("--window 4..4", "two levels"), ("--window 1..99999999999", "3..6")])
def test_a_bad_rule_or_window_is_refused(polyrate, arguments, cause):
    polyrate.write("errors.csv", ADAPTIVE)
    arguments = arguments.replace("--window ", "--window=").split()
    assert cause in polyrate("rates", "errors.csv", "--dim", 2, *arguments, status=2).stderr


def test_a_suite_takes_a_rule_for_each_column_and_a_window(polyrate):
    study = "problem: sine, mesh: squares, levels: 1..4, k: 1, errors: [l2, h1, max], "
    l2, h1, worst = run(polyrate, study + "judge: {l2: fit}, window: 2..")[0]["judgements"]
    assert "fitted order from level 2 to level 4" in l2["reason"]
    assert "rate from level 3 to level 4" in h1["reason"] and len(worst["rates"]) == 4
    assert "over k" in polyrate.run(f"studies: [{{name: s, {study} vary: k, judge: fit}}]",
                                    status=2).stderr


@pytest.mark.parametrize("study", ["problem: sharp-front, mesh: triangles, k: 3",
                                   "problem: peak, mesh: heptagons, k: 1"])
def test_rates_that_are_still_rising_neither_fail_nor_satisfy_a_control(polyrate, study):
    series = run(polyrate, study + ", levels: 3..5", status=1)[0]
    assert series["verdict"] == "inconclusive" and "Add a finer level" in series["reason"]
    run(polyrate, study + ", levels: 3..5, expect_failure: true", status=1)
    run(polyrate, study + ", levels: 3..6")


def test_a_point_is_judged_by_its_bound(polyrate):
    study = "problem: sine, mesh: triangles, levels: 3..5, k: 1..3, points: {p: [0.3, 0.7]}"
    assert all("bound" in series["judgements"][-1]["reason"] for series in run(polyrate, study))
    run(polyrate, study + ", judge: trend", status=1)


def test_the_worst_point_still_shows_a_lost_order(polyrate):
    series = run(polyrate, "problem: sine, mesh: heptagons, levels: 2..5, k: 2, q: k-1, "
                 "errors: max", status=1)
    assert series[0]["verdict"] == "fail"
