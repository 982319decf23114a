"""CSV, JUnit, Markdown and results.json, as other programs read them."""

import csv
import json
from xml.etree import ElementTree

import pytest

from saved_runs import (AWKWARD, HOSTILE, VERSION_1, report, saved_run, study_of,
                        with_text_everywhere)


def output(polyrate, name):
    return (polyrate.folder / "results" / name).read_text()


def holds(new, old):
    """Whether `new` has everything in `old`; later releases may add keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_a_file_of_version_1_opens_and_loses_nothing(polyrate):
    polyrate("report", VERSION_1, "-o", "results", status=1)
    old = saved_run()
    assert old.pop("format_version") == 1
    assert holds(polyrate.results(), old)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_was_saved_again_opens(polyrate, encoding):
    (polyrate.folder / "saved.json").write_text(VERSION_1.read_text(), encoding, newline="\r\n")
    polyrate("report", "saved.json", status=1)
    assert (polyrate.folder / "contrast.csv").exists()


@pytest.mark.parametrize("damage, message", [
    (lambda run: run.update(format_version=2, studies=None), "format_version 2 is newer"),
    (lambda run: run.pop("format_version"), "no format_version"),
    (lambda run: run["studies"][1]["series"][0].pop("verdict"),
     ".studies[1].series[0].verdict must be present"),
    (lambda run: run["studies"][0]["series"][0].update(verdict="passs"), "'pass'"),
    (lambda run: run["studies"][0]["series"][0]["cases"][0].update(h="x"), ".h must be a number"),
    (lambda run: run["studies"][0]["series"][0]["cases"][0].update(level=1e99), "whole number"),
    (lambda run: run["studies"][0]["series"][0]["cases"].pop(), "one rate and one mark per case"),
    (lambda run: run["studies"][0]["columns"].pop(), "per column"),
    (lambda run: run["studies"][0]["table"].update(digits=10**6), "digits"),
    (lambda run: run["studies"][0].update(name="../outside"), "cannot be a file's name"),
    (lambda run: run["studies"][1].update(name="contrast"), "appears twice"),
])
def test_a_damaged_or_newer_file_is_refused_before_any_write(polyrate, damage, message):
    run = saved_run()
    damage(run)
    errors = report(polyrate, run, status=2).stderr
    assert "saved.json" in errors and message in errors
    assert [path.name for path in polyrate.folder.iterdir()] == ["saved.json"]


def test_csv_has_every_parameter_and_full_precision(polyrate):
    run = saved_run()
    series = study_of(run, "contrast")["series"][0]
    series["parameters"].append({"name": "fixed", "value": -0.1, "text": ""})
    series["cases"][1].update(cells_by_r={"3": 1, "5": 2}, k=None, dofs=0)
    report(polyrate, run)
    rows = polyrate.rows("contrast")
    assert ",".join(rows[0]) == ("lambda,fixed,k,q,r,level,h,cells,dofs,"
                                 "l2_projection,l2_projection_rate,l2,l2_rate")
    assert [rows[0][key] for key in ("fixed", "r", "l2_rate")] == ["-0.1", "2", ""]
    assert [rows[1][key] for key in ("k", "r", "dofs")] == ["", "3-5", ""]
    assert rows[1]["l2"] == repr(series["cases"][1]["measurements"][1]["value"])
    assert float(rows[1]["l2_rate"]) == series["judgements"][1]["rates"][1]


def test_published_values_stand_beside_ours(polyrate):
    run = saved_run()
    first = study_of(run, "contrast")["published"][0]
    study_of(run, "contrast")["published"] = [
        {**first, "printed": printed, "value": float(printed), "ours": ours}
        for printed, ours in [("0.200E+01", 2.019), ("-2", -2.021), ("0", 1), ("3", None)]]
    assert "1 of 4 published values within 1% (1 not computed)" in report(polyrate, run).stdout
    rows = polyrate.rows("published")
    assert [(row["published"], row["computed"], row["ratio"]) for row in rows] == [
        ("0.200E+01", "2.019", "1.0095"), ("-2", "-2.021", "1.0105"), ("0", "1", ""), ("3", "", "")]
    for name in ("published.tex", "report.html"):
        assert "0.200E+01" in output(polyrate, name) and "1.010" in output(polyrate, name)


def test_junit_has_a_test_for_each_series_and_check(polyrate):
    run = saved_run()
    first, second = study_of(run, "contrast")["series"]
    first["cases"][0]["failure"] = "out of memory"
    second["verdict"] = "inconclusive"
    report(polyrate, run, status=3)
    root = ElementTree.fromstring(output(polyrate, "junit.xml"))
    kinds = [[case[0].tag for case in suite.iter("testcase")] for suite in root]
    assert kinds == [["error", "failure", "system-out"], ["failure"], ["skipped"], ["system-out"]]
    assert "level 1: out of memory" in root.find(".//error").text
    for element in [root, *root]:
        for count, tag in [("tests", "testcase"), ("failures", "failure"), ("errors", "error"),
                           ("skipped", "skipped")]:
            assert int(element.get(count)) == len(list(element.iter(tag)))


def test_summary_puts_failures_first(polyrate):
    report(polyrate, saved_run())
    shown, folded = output(polyrate, "summary.md").split("<details>")
    assert "**Failed**" in shown and "| **fail** | too-slow |" in shown
    assert "| pass | contrast |" in folded and "| pass |" not in shown


@pytest.mark.parametrize("text", [HOSTILE, AWKWARD])
def test_text_stays_text(polyrate, text):
    done = report(polyrate, with_text_everywhere(text))
    shown = text.replace("\x1b", "\\x1b")
    assert shown in done.stdout and "\x1b" not in done.stdout
    assert polyrate.results()["title"] == text
    assert ElementTree.fromstring(output(polyrate, "junit.xml")).get("name") == shown
    plot = ElementTree.fromstring(output(polyrate, "figures/contrast.svg"))
    assert f"{shown} = {shown}" in "".join(plot.itertext())
    for path in polyrate.folder.glob("results/*.md"):
        assert "<b>" not in path.read_text()
        assert r"a_b &amp; 5% &lt;b&gt;\#1&lt;/b&gt; \~{x}" in path.read_text()
    for path in polyrate.folder.glob("results/*.csv"):
        rows = list(csv.reader(path.read_text().splitlines()))
        cells = [cell for row in rows for cell in row]
        assert len({len(row) for row in rows}) == 1
        assert ("'" + shown if text.startswith("=") else shown) in cells
        assert not any(cell.startswith("=") for cell in cells)


def test_a_study_does_not_replace_a_file_of_the_run(polyrate):
    run = saved_run()
    for study, name in zip(run["studies"], ["published", "summary", "tables"]):
        study["name"] = name
    report(polyrate, run)
    assert output(polyrate, "published.csv").startswith("study,")
    assert output(polyrate, "published.study.csv").startswith("lambda,")
    assert "**Failed**" in output(polyrate, "summary.md")
    assert r"\documentclass" in output(polyrate, "tables.tex")


def test_a_folder_that_cannot_be_written_exits_3_after_the_tables(polyrate):
    polyrate.write("results", "a file in the way")
    done = report(polyrate, saved_run(), status=3)
    assert "cannot write" in done.stderr and "Failed" in done.stdout


def test_report_repeats_the_files_of_the_run_and_keeps_its_pictures(paper_run, polyrate):
    original = paper_run.folder / "results"
    page = polyrate.write("results/report.html", "")
    page.write_bytes((original / "report.html").read_bytes())
    polyrate.write("results/results.json", json.dumps(paper_run.results()))
    assert "report-with-pictures.html" in polyrate("report", "results/results.json").stderr
    assert "report-with-pictures.html" not in polyrate("report", "results").stderr

    assert output(polyrate, "report-with-pictures.html") == (original / "report.html").read_text()
    repeated = [path for path in [*original.glob("*.*"), *original.glob("figures/*.*")]
                if path.name not in ("report.html", "pictures.tex") and path.is_file()]
    assert len(repeated) > 75
    for path in repeated:
        assert output(polyrate, path.relative_to(original)) == path.read_text(), path.name
