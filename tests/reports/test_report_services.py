"""What GitHub, GitLab and Jenkins need of summary.md and junit.xml."""

import re
from xml.etree import ElementTree

from saved_runs import report, saved_run, study_of


def test_a_summary_fits_into_githubs_limit_and_counts_what_it_leaves_out(polyrate):
    run = saved_run()
    study = study_of(run, "too-slow")
    study["series"][0]["reason"] = "&" * 5000
    study["series"] *= 50
    report(polyrate, run)
    summary = (polyrate.folder / "results/summary.md").read_text()
    assert len(summary.encode()) < 1 << 20
    left_out = int(re.search(r"Failures left out for lack of room: (\d+)", summary)[1])
    assert left_out + summary.count("| **fail** | too-slow |") == 50
    assert "| pass | contrast |" in summary and summary.endswith("</details>\n")


def test_a_failed_test_has_its_own_table_and_a_class_without_dots(polyrate):
    run = saved_run()
    study_of(run, "too-slow")["name"] = "eps-0.5"
    report(polyrate, run)
    root = ElementTree.parse(polyrate.folder / "results/junit.xml")
    case = root.find("testsuite[@name='eps-0.5']/testcase")
    assert case.get("classname") == "eps-0_5"
    assert case.find("system-out").text == root.find("testsuite[@name='eps-0.5']/system-out").text
