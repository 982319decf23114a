"""What is left in the output folder speaks for the latest run, and for that run alone."""

import json
import subprocess
import sys
import time
from xml.etree import ElementTree

import pytest

SUITE = "studies: [{name: a, problem: sine, mesh: squares, levels: 2..4, k: 1, errors: l2}]"
# Answers with the order that it is given, and ends when the file that it is given exists.
SOLVER = """
    import os, sys, time
    output, h, order, go = sys.argv[1:]
    open(output, "w").write(f"l2 {float(h) ** float(order)}")
    open("answered", "w")
    while not os.path.exists(go):
        time.sleep(0.01)
"""


def start(polyrate, order, go):
    # A file for each run, since the programs of another may be reading theirs.
    polyrate.write(f"{order}.py", SOLVER)
    command = json.dumps([sys.executable, "-S", f"{order}.py", "{output}", "{h}", order, go])
    polyrate.write(f"{order}.yaml", SUITE.replace(
        "errors", f"command: {{run: {command}, time_limit: 100}}, errors"))
    return subprocess.Popen([polyrate.program, "run", f"{order}.yaml", "--allow-commands", "-j3"],
                            cwd=polyrate.folder, stderr=subprocess.PIPE, text=True)


def await_answer(polyrate):
    deadline = time.monotonic() + 60
    while not (polyrate.folder / "answered").exists():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def assert_no_verdict(folder, cause):
    junit = ElementTree.parse(folder / "junit.xml").getroot()
    assert (junit.get("tests"), junit.get("errors")) == ("1", "1")
    assert cause in junit.find("testsuite/testcase/error").text
    assert cause in (folder / "summary.md").read_text()
    for name in "summary.md", "report.html":
        assert "no verdict" in (folder / name).read_text()
        assert "Passed" not in (folder / name).read_text()


def test_two_runs_into_one_folder_take_turns(polyrate):
    with start(polyrate, "1", "go") as first:
        try:
            await_answer(polyrate)
            second = start(polyrate, "2", ".")
            assert "Waiting for another run" in second.stderr.readline()
        finally:
            polyrate.write("go", "")
        assert first.wait() == 1
    second.communicate()
    assert second.returncode == 0


@pytest.mark.parametrize("arguments, folder, cause", [
    ("run bad.yaml", "results", "<b>&"), ("run missing.yaml -o out", "out", "missing.yaml"),
    ("run suite.yaml --output=out -j 0", "out", "--jobs"), ("run -oout", "out", "SUITE"),
    ("run suite.yaml --bogus", "results", "--bogus"), ("rates no.csv -o out", "out", "no.csv")])
def test_an_error_replaces_the_last_verdict_and_loses_nothing(polyrate, arguments, folder, cause):
    polyrate.write("bad.yaml", SUITE.replace("sine", "'<b>&'"))
    polyrate.run(SUITE, "-o", folder)
    folder = polyrate.folder / folder
    page, numbers = ((folder / name).read_bytes() for name in ("report.html", "results.json"))
    for _ in range(2):
        polyrate(*arguments.split(), status=2)
        assert_no_verdict(folder, cause)
    assert "<b>" not in (folder / "report.html").read_text()
    assert (folder / "report-earlier.html").read_bytes() == page
    assert (folder / "results.json").read_bytes() == numbers
    polyrate.run(SUITE, "-o", folder)
    assert "Passed" in (folder / "summary.md").read_text()
    assert not (folder / "report-earlier.html").exists()


@pytest.mark.parametrize("arguments", [
    "check missing.yaml", "run missing.yaml -o other", "run missing.yaml --shard 1/2", "rates no"])
def test_an_error_elsewhere_leaves_the_verdict(polyrate, arguments):
    polyrate.run(SUITE)
    polyrate.write("other/summary.md", "mine")
    polyrate(*arguments.split(), status=2)
    assert "Passed" in (polyrate.folder / "results/summary.md").read_text()
    assert [path.read_text() for path in (polyrate.folder / "other").iterdir()] == ["mine"]


def test_a_killed_run_leaves_no_verdict_and_no_lock(polyrate):
    polyrate.run(SUITE)
    with start(polyrate, "1", "never") as run:
        await_answer(polyrate)
        run.kill()
    assert_no_verdict(polyrate.folder / "results", "has not finished")
    assert "Waiting" not in polyrate.run(SUITE).stderr
