"""Values that tend to an unknown limit: their digits, two grids, and least squares."""

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

SCATTERED = "h,A\n1,.1030\n1.2,.1045\n1.5,.1069\n2,.1121\n3,.1236\n"
ROUNDED = "h,cd\n0.04,0.34\n0.02,0.32\n0.01,0.31\n0.005,0.31\n"


def judged(polyrate, table, *arguments):
    polyrate.write("data.csv", table)
    done = polyrate("rates", "data.csv", "-o", "results", *arguments, status=None)
    assert done.returncode < 2, done.stderr
    found = polyrate.results()["studies"][0]["series"][0]["judgements"][0]
    assert done.returncode == (found["verdict"] in ("fail", "inconclusive"))
    return found


def halving(*values):
    return "h,v\n" + "".join(f"{0.5 ** i},{value}\n" for i, value in enumerate(values))


def test_values_that_read_the_same_have_an_error(polyrate):
    found = judged(polyrate, ROUNDED, "--gci", "--max-error", 1e-9)
    assert found["verdict"] == "inconclusive" and "more digits" in found["reason"]
    assert found["extrapolation"]["gci"] >= 0.005 / 0.31
    assert judged(polyrate, ROUNDED, "--gci", "--max-error", 0.05)["verdict"] == "pass"


@pytest.mark.parametrize("values, verdict", [
    (("0.31", "0.31", "0.31"), "inconclusive"),
    (("3.1e-1", "3.1E-01", "3.1d-1"), "inconclusive"),
    (("31%", "31%", "31%"), "inconclusive"),
    (("0.31000000000000", "0.31000000000000", "0.31000000000000"), "exact"),
    (("0.31", "0.31", "0.32"), "inconclusive"),
    (("0.31", "0.31", "0.39"), "fail"),
    (("0.34", "0.32", "0.31"), "inconclusive"),
    (("0.3400", "0.3200", "0.3100"), "fail"),
    (("0.36", "0.32", "0.31"), "inconclusive"),
    (("0.3600", "0.3200", "0.3100"), "pass"),
    (("2", "1.25", "1.0625"), "pass")])
def test_digits_limit_what_an_order_shows(polyrate, values, verdict):
    assert judged(polyrate, halving(*values), "--gci", "--expect", 2)["verdict"] == verdict


def test_rounding_turns_no_sound_series_into_a_failure_and_passes_no_false_bound(polyrate):
    random = np.random.default_rng(1)
    rows, errors = ["series,h,v"], []
    for series in range(150):
        limit, constant = random.uniform(1, 2), random.choice([-1, 1]) * 10 ** random.uniform(-3, 0)
        digits = random.integers(1, 6)
        printed = [f"{limit + constant * h * h:.{digits}f}" for h in (1, 0.5, 0.25)]
        rows += [f"{series},{h},{text}" for h, text in zip((1, 0.5, 0.25), printed)]
        errors.append(abs(float(printed[-1]) - limit))
    polyrate.write("data.csv", "\n".join(rows))

    def verdicts(*arguments):
        polyrate("rates", "data.csv", "--gci", "--group", "series", "-o", "results", *arguments,
                 status=1)
        return [series["verdict"] for series in polyrate.results()["studies"][0]["series"]]

    assert set(verdicts("--expect", 2)) == {"pass", "inconclusive"}
    bounded = verdicts("--expect", 2, "--max-error", 1e-3)
    assert 0 < max(e for e, verdict in zip(errors, bounded) if verdict == "pass") <= 1e-3


def test_a_lucky_order_does_not_shrink_the_error(polyrate):
    found = judged(polyrate, "h,value\n0.4,1.30\n0.2,1.101\n0.1,1.100\n", "--gci", "--expect", 2,
                   "--max-error", 1e-4)
    assert found["verdict"] != "pass"
    assert found["extrapolation"]["error"] == pytest.approx(1.25 * 0.001 / 3)


def test_two_grids_give_a_limit_by_the_expected_order(polyrate):
    found = judged(polyrate, "cells,cd\n3000000,1.230\n5000000,1.236\n", "--gci", "--dim", 3,
                   "--expect", 2)
    remainder = 0.006 / ((5 / 3) ** (2 / 3) - 1)
    assert found["verdict"] == "inconclusive"
    assert found["extrapolation"]["limit"] == pytest.approx(1.236 + remainder)
    assert found["extrapolation"]["gci"] == pytest.approx(3 * remainder / 1.236)


def test_the_uncertainty_agrees_with_the_tool_of_marin(polyrate):
    fit = judged(polyrate, SCATTERED, "--uncertainty")["uncertainty"]
    assert fit["weighted"] and fit["order"] == pytest.approx(1.5121, abs=1e-4)
    assert fit["limit"] == pytest.approx(0.098112, abs=1e-6)
    assert fit["sigma"] == pytest.approx(1.5615e-4, rel=1e-4)
    assert fit["by_case"][-1] == pytest.approx(6.2564e-3, rel=1e-4)
    for arguments, verdict in [(("--max-error", 7e-3), "pass"), (("--max-error", 6e-3), "fail"),
                               (("--expect", 1.5), "pass"), (("--expect", 2), "fail")]:
        assert judged(polyrate, SCATTERED, "--uncertainty", *arguments)["verdict"] == verdict


def uncertainty_by_numpy(h, values):
    """The published steps, for values that have a positive order."""
    def fit(weights, powers, count):
        basis = np.stack([h ** p for p in (0, *powers)], 1)
        terms = np.linalg.lstsq(basis * weights[:, None] ** .5, values * weights ** .5, None)[0]
        rest = values - basis @ terms
        return np.sqrt(len(h) * weights @ rest ** 2 / (len(h) - count)), powers, terms[0], rest

    both = [np.full(len(h), 1 / len(h)), 1 / h / sum(1 / h)]
    laws = [fit(w, [minimize_scalar(lambda p: fit(w, [p], 3)[0], bounds=(0.01, 9), method="bounded",
                                    options={"xatol": 1e-10}).x], 3) for w in both]
    fits = [law for law in laws if 0.5 <= law[1][0] <= 2]
    order = min(fits or laws)[1][0]
    forms = [[1], [2], [1, 2]][:3 if order < 0.5 else 2]
    sigma, _, limit, rest = min(fits or [fit(w, p, 1 + len(p)) for w in both for p in forms])
    error, step = abs(values - rest - limit), np.ptp(values) / (len(h) - 1)
    if sigma >= step:
        return 3 * sigma / step * (error + sigma + abs(rest))
    return (1.25 if 0.5 <= order < 2.1 else 3) * error + sigma + abs(rest)


@pytest.mark.parametrize("order", [0.3, 0.8, 1.7, 2.05, 4])
def test_each_branch_of_the_uncertainty_agrees_with_numpy(polyrate, order):
    h = np.array([3, 2.2, 1.7, 1.3, 1, 0.8])
    values = 5 - h ** order * (1 + 1e-3 * np.random.default_rng(2).normal(size=6))
    table = "h,v\n" + "".join(f"{size * 1e-4:.17g},{v:.17g}\n" for size, v in zip(h, values))
    fit = judged(polyrate, table, "--uncertainty")["uncertainty"]
    assert fit["by_case"] == pytest.approx(uncertainty_by_numpy(h, values), rel=1e-5)


@pytest.mark.parametrize("values, arguments, verdict", [
    ((1.64, 1.16, 1.04), (), "inconclusive"),
    ((1.001, 2.001, 4.001, 8.001), ("--max-error", 1e9), "inconclusive"),
    ((1.001, 2.001, 4.001, 8.001), ("--expect", 1), "fail"),
    ((1.001, 1.009, 0.992, 1.008, 0.991), ("--expect", 1), "inconclusive"),
    ((1.001, 1.009, 0.992, 1.008, 0.991), ("--max-error", 0.01), "fail"),
    ((1.001, 1.009, 0.992, 1.008, 0.991), ("--max-error", 0.9), "pass"),
    ((0.31, 0.31, 0.31, 0.31), ("--max-error", 1e-3), "inconclusive")])
def test_the_uncertainty_of_values_that_do_not_converge(polyrate, values, arguments, verdict):
    assert judged(polyrate, halving(*values), "--uncertainty", *arguments)["verdict"] == verdict


def test_a_study_has_an_uncertainty_that_holds_its_true_error(polyrate):
    study = """
        problems:
          hidden: {domain: [0, 1, 0, 1], regions: [{f: 2*pi^2*sin(pi*x)*sin(pi*y)}]}
        studies:
          - {name: s, problem: %s, mesh: triangles, levels: 2..5, k: 1, uncertainty: true,
             integrals: {total: domain}}"""
    polyrate.run(study % "hidden")
    series = polyrate.results()["studies"][0]["series"][0]
    for case, width in zip(series["cases"], series["judgements"][0]["uncertainty"]["by_case"]):
        assert abs(case["measurements"][0]["value"] - 4 / np.pi ** 2) < width < 0.5
    assert "uncertainty" in polyrate.run(study % "sine", status=2).stderr
