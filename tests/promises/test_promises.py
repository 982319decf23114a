"""What worked in release 0.1 (commit 3f070ef) still works. Anything may be added; nothing changed.

`release_0_1/` holds a user's files, and `release_0_1/stored/` what that release made of them with
the commands of RUNS, but for the white space in JSON. Never write these files again: a test that
fails here has found a broken promise, unless the stored result was wrong.
"""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

RELEASE = Path(__file__).with_name("release_0_1")
STORED = RELEASE / "stored"
RUNS = {"suite": "run suite.yaml --no-cache",
        "command": "run command.yaml --allow-commands --no-cache",
        "rates": "rates errors.csv --expect l2=k+1 --expect h1=k -o results"}
OPTIONS = {command: options for command, *options in
           map(str.split, (STORED / "options.txt").read_text().splitlines())}


@pytest.fixture
def user(polyrate):
    """The program, in a folder with the user's files."""
    shutil.copytree(RELEASE, polyrate.folder, dirs_exist_ok=True)
    return polyrate


def leaves(value, path=()):
    """Each number, text, flag or null in a JSON value, by its path."""
    if not isinstance(value, (dict, list)):
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {place: leaf for key, item in items
            for place, leaf in leaves(item, (*path, key)).items()}


def keys(results):
    """The keys at every depth, but for the phases' names and the suite, which are the run's own."""
    paths = {tuple(key for key in path if isinstance(key, str)) for path in leaves(results)}
    return {path[:end] for path in paths for end in range(1, len(path) + 1)
            if not {"seconds", "resolved_suite"} & set(path[:end - 1]) and "warnings" not in path}


def table(path):
    with open(path, newline="") as file:
        return list(csv.reader(file))


def assert_same_series(new, old):
    assert new["verdict"] == old["verdict"]
    for case, stored in zip(new["cases"], old["cases"], strict=True):
        for key in ("level", "k", "q", "cells_by_r", "cells", "dofs", "failure"):
            assert case[key] == stored[key], key
        assert case["h"] == pytest.approx(stored["h"], rel=1e-9)
        for ours, theirs in zip(case["measurements"], stored["measurements"], strict=True):
            assert ours["value"] == pytest.approx(theirs["value"], rel=1e-9, abs=theirs["floor"])
    for ours, theirs in zip(new["judgements"], old["judgements"], strict=True):
        if "round_off" not in theirs["marks"]:
            # A quotient of differences magnifies the round-off that the values are allowed.
            assert ours["rates"] == pytest.approx(theirs["rates"], abs=1e-6)


@pytest.mark.parametrize("run", RUNS)
def test_a_run_gives_the_stored_numbers_keys_files_and_columns(user, run):
    user(*RUNS[run].split())
    new, old = user.results(), user.results(f"stored/{run}")
    for study, stored in zip(new["studies"], old["studies"], strict=True):
        for series, stored_series in zip(study["series"], stored["series"], strict=True):
            assert_same_series(series, stored_series)
    assert keys(old) - keys(new) == set()

    results = user.folder / "results"
    names = (STORED / run / "files.txt").read_text().split()
    assert [name for name in names if not (results / name).is_file()] == []
    for path in (STORED / run).glob("*.csv"):
        header = table(path)[0]
        assert table(results / path.name)[0][:len(header)] == header


@pytest.mark.parametrize("name", [*(f"{run}/results.json" for run in RUNS), "baseline.json"])
def test_a_stored_run_opens_whole(user, name):
    user("report", f"stored/{name}", "-o", "results")
    old, new = leaves(json.loads((STORED / name).read_text())), leaves(user.results())
    assert {path: new.get(path, "lost") for path in old} == old
    for path in (STORED / name).parent.glob("*.csv"):
        rows = table(user.folder / "results" / path.name)
        for row, stored in zip(rows, table(path), strict=True):
            assert row[:len(stored)] == stored


def test_a_stored_resolved_suite_runs_the_same_cases(user):
    old = user.results("stored/suite")
    user.write("resolved.json", json.dumps(old["resolved_suite"]))
    user("run", "resolved.json", "--no-cache")
    for study, stored in zip(user.results()["studies"], old["studies"], strict=True):
        for series, stored_series in zip(study["series"], stored["series"], strict=True):
            assert_same_series(series, stored_series)


def test_a_stored_baseline_still_guards(user):
    run = "run suite.yaml --only stabilized --only values --baseline-tolerance 1e-6 --baseline"
    user(*run.split(), "stored/baseline.json")
    baseline = json.loads((STORED / "baseline.json").read_text())
    baseline["studies"][0]["series"][0]["cases"][0]["measurements"][0]["value"] *= 0.999
    user.write("better.json", json.dumps(baseline))
    user(*run.split(), "better.json", status=1)


@pytest.mark.parametrize("command", OPTIONS)
def test_every_option_is_still_offered(polyrate, command):
    offered = re.findall(r"^ +(-\S+)", polyrate(command, "--help").stdout, re.MULTILINE)
    assert set(",".join(OPTIONS[command]).split(",")) <= set(",".join(offered).split(","))


@pytest.mark.parametrize("status, line", [
    (0, "--version"),
    (0, "list"),
    (0, "init starter.yaml"),
    (0, "check suite.yaml --only file --memory 1G"),
    (0, "run suite.yaml --only file -j 1 --memory 1G --cache c --shard 1/2 -q"),
    (0, "run suite.yaml --only file --jobs 2 --output o --save-baseline b.json --quiet"),
    *((0, f"derive names --from suite.yaml --set z=1 --set dt=1 --to {language} -o out")
      for language in ("c", "fortran", "python", "freefem", "latex")),
    (0, "mesh voronoi --level 2 --base 2 --seed 2 --lloyd 1 --max-k 1 -o out.vtu"),
    (0, "mesh kershaw --amount 0.3 --problem names --from suite.yaml --set t=1 -o out.msh"),
    (0, "mesh graded --toward 0,0 --grading 3 -o out.typ2"),
    (0, "mesh tiling --cells [[[0,0],[1,0],[1,1],[0,1]]] -o out.svg"),
    (0, "rates errors.csv --size h --group scheme --group k --columns h1 --expect k "
        "--tolerance 0.2 --two-sided --max-error h1=1 --floor 1e-14 --scale 1"),
    (0, "rates stored/suite/values.csv --gci --size cells --dim 2 --columns total"),
    (1, "rates errors.csv --expect 4"),
    (2, "run missing.yaml"),
    (2, "run command.yaml"),
    (2, "run suite.yaml --no-such-option"),
    (3, "run suite.yaml --only file --no-cache -o errors.csv/results")])
def test_a_command_line_keeps_its_exit_status(user, status, line):
    user(*line.split(), status=status)


def test_a_failed_solve_exits_3(user):
    user.write("solver.py", "raise SystemExit(1)")
    user("run", "command.yaml", "--only", "numbers", "--allow-commands", status=3)
