"""Baselines and tolerances for `rates`, and what a verdict line names."""

import re


def table(polyrate, name, factor=1, sizes=(0.5, 0.25, 0.125)):
    polyrate.write(name, "h,l2,h1\n" + "".join(f"{h},{factor * h * h},{h ** 0.8}\n" for h in sizes))
    return name


def test_a_table_is_held_to_its_baseline_whatever_its_name(polyrate):
    polyrate("rates", table(polyrate, "old.csv"), "--save-baseline", "saved.json")
    against = "--baseline", "saved.json"
    assert "warning" not in polyrate("rates", table(polyrate, "new.csv", 1.04), *against).stdout
    grown = table(polyrate, "new.csv", 1.2)
    assert "20% worse" in polyrate("rates", grown, *against, status=1).stdout
    polyrate("rates", grown, *against, "--baseline-tolerance", 0.25)


def test_rows_are_matched_by_size(polyrate):
    polyrate("rates", table(polyrate, "a.csv"), "-o", "saved")
    against = "--baseline", "saved/results.json"
    polyrate("rates", table(polyrate, "a.csv", sizes=(1, 0.5, 0.25, 0.125)), *against)
    shifted = table(polyrate, "a.csv", 1.5, sizes=(0.25, 0.125, 0.0625))
    assert "h = 0.5" in polyrate("rates", shifted, *against, status=1).stdout


def test_an_error_far_below_its_baseline_is_warned_of(polyrate):
    polyrate("rates", table(polyrate, "a.csv"), "--save-baseline", "saved.json")
    shrunk = table(polyrate, "a.csv", 0.01)
    done = polyrate("rates", shrunk, "--baseline", "saved.json", "-o", "out")
    assert re.search(r"warning: l2 .* 99% smaller", done.stdout)
    assert "99% smaller" in polyrate("report", "out/results.json", "-o", "again").stdout


def test_a_baseline_never_replaces_the_table(polyrate):
    polyrate("rates", table(polyrate, "a.csv"), "--save-baseline", "./a.csv", status=2)
    assert (polyrate.folder / "a.csv").read_text().startswith("h,l2")


def test_each_column_has_its_own_tolerance(polyrate):
    arguments = "rates", table(polyrate, "a.csv"), "--expect", "l2=2.1,h1=1"
    polyrate(*arguments, status=1)
    polyrate(*arguments, "--tolerance", "h1=0.25")
    polyrate(*arguments, "--tolerance", "0.25", "--tolerance", "l2=0", status=1)
    assert "Did you mean" in polyrate(*arguments, "--tolerance", "h2=0.25", status=2).stderr
    polyrate(*arguments, "--tolerance", "h1=-1", status=2)


def test_a_verdict_line_names_the_columns_that_are_not_gated(polyrate):
    done = polyrate("rates", table(polyrate, "a.csv"), "--expect", "l2=2")
    assert re.search(r"^ +pass .*l2: .* h1 not gated \(0\.80\)", done.stdout, re.MULTILINE)
