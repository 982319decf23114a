"""assert_order() and rates(), on errors whose orders are known."""

import numpy as np
import pandas
import pytest

import polyrate as pr

H = 0.5 ** np.arange(1, 6)


def test_an_order_that_holds_passes_in_any_order_of_rows():
    [series] = pr.assert_order(H[::-1], 3 * H[::-1]**2, 2).series
    assert series.orders["error"] == pytest.approx(2, abs=1e-12)
    assert list(series.h) == list(H)


def test_a_missed_order_raises_with_the_table_and_the_reason():
    with pytest.raises(AssertionError) as caught:
        pr.assert_order(H, H, 2)
    reason, table = str(caught.value).split("\n", 1)
    assert "1.00" in reason and "6.25" in table


@pytest.mark.parametrize("errors", [
    [1, 0.25, np.nan, 0.01, 0.001], [1, 0.25, 0.06, 0.01, np.inf], -H**2, np.ones(5)])
def test_broken_errors_never_pass(errors):
    with pytest.raises(AssertionError):
        pr.assert_order(H, errors, 2)


@pytest.mark.parametrize("count", [0, 1])
def test_too_few_errors_never_pass(count):
    with pytest.raises(AssertionError):
        pr.assert_order(H[:count], H[:count]**2, 2)


def test_the_options_reach_the_gate():
    pr.assert_order(H, H**1.7, 2, tolerance=0.4)
    pr.assert_order(H, np.full(5, 1e-15), 2, floor=1e-14)
    with pytest.raises(AssertionError):
        pr.assert_order(H, H**3, 2, two_sided=True)


@pytest.mark.parametrize("h, errors, words", [
    (H, H[1:], "5 sizes h, but 4"), ([1, 1], [1, 1], "repeated"), (H, H * 1j, "complex"),
    (H, np.ma.masked_less(H, 0.1), "masked"), ([H], [H], "one list")])
def test_bad_lists_are_refused(h, errors, words):
    with pytest.raises(pr.InputError, match=words):
        pr.assert_order(h, errors, 2)


def frame():
    return pandas.concat(pandas.DataFrame({"k": k, "h": H, "l2": H**(k + 1) / 3, "h1": H**k})
                         for k in (1, 2))


@pytest.mark.parametrize("form", [
    lambda table: table, lambda table: table.set_index(["k", "h"]),
    lambda table: table.to_dict("list"), lambda table: table.to_dict("records")])
def test_a_table_is_judged_by_group(form):
    report = pr.rates(form(frame()), {"l2": "k+1", "h1": "k"})
    assert report.passed
    assert [one.orders["l2"] for one in report.series] == pytest.approx([2, 3])
    assert list(report.to_pandas()["l2"]) == list(frame()["l2"])


def test_a_frame_gets_the_verdicts_of_the_program(polyrate):
    frame().to_csv(polyrate.folder / "data.csv", index=False)
    printed = polyrate("rates", "data.csv", "--expect", "2", "--two-sided", status=1).stdout
    for table in (frame(), polyrate.folder / "data.csv"):
        report = pr.rates(table, 2, two_sided=True)
        assert not report and report.exit_status == 1
        assert all(one.reason.split()[-1] in printed for one in report.series)
        assert len(str(report).splitlines()) == len(printed.splitlines())


def test_a_missing_number_in_a_frame_does_not_pass():
    assert not pr.rates({"h": H, "l2": [*H[:-1]**2, np.nan]}, 2)


def test_values_are_extrapolated():
    report = pr.rates({"h": H, "drag": 7 + H**2}, 2, gci=True)
    assert report.passed and report.series[0].orders["drag"] == pytest.approx(2)


@pytest.mark.parametrize("table, options, words", [
    (frame(), {"tolerance": 0.1}, "gate nothing"), (frame(), {"columns": "l3"}, "l2"),
    (frame(), {"floor": -1}, "0 or more"), (frame(), {"rows": "srot"}, "sort"),
    (pandas.DataFrame({"l2": H}, index=H), {}, "index has no name"),
    (np.stack([H, H]).T, {}, "needs one name")])
def test_an_unclear_table_is_refused(table, options, words):
    with pytest.raises(pr.InputError, match=words):
        pr.rates(table, **options)
