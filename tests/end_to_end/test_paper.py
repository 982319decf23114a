"""The built-in suite `paper`, against print and against an independent solver."""

import csv

import pytest


def row_of(run, table, row):
    """Our row for a row of the outside files."""
    return next(ours for ours in run.rows(f"table-{table:02}")
                if float(ours["lambda"]) == float(row["lambda"]) and ours["level"] == row["level"])


def columns_of(table):
    return ("centre", "outer") if table >= 13 else ("l2_projection", "energy")


def test_every_row_agrees_with_the_independent_solver(paper_run, shared):
    with open(shared / "paper/recomputed.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 180
    for row in rows:
        table = int(row["table"])
        ours = row_of(paper_run, table, row)
        assert (ours["k"], ours["r"]) == (row["k"], row["r"])
        for column, theirs in zip(columns_of(table), ("error_1", "error_2")):
            tolerance = 1e-2 if table >= 13 else 1e-4
            assert float(ours[column]) == pytest.approx(float(row[theirs]), rel=tolerance, abs=0)


def test_the_printed_errors_are_within_one_percent_as_often_as_documented(paper_run, source):
    close = [0] * 5
    total = 0
    with open(source / "studies/suites/paper.csv") as file:
        for row in csv.DictReader(line for line in file if not line.startswith("#")):
            table = int(row["study"][-2:])
            ours = row_of(paper_run, table, row)
            for column in columns_of(table):
                total += 1
                close[(table - 1) // 3] += abs(float(ours[column]) / float(row[column]) - 1) <= 0.01
    assert total == 264
    assert close == [54, 53, 29, 23, 48]


def test_the_csv_has_the_promised_columns(paper_run):
    first, second = paper_run.rows("table-04")[:2]
    assert list(first) == ["lambda", "k", "q", "r", "level", "h", "cells", "dofs", "l2_projection",
                           "l2_projection_rate", "energy", "energy_rate"]
    # 8 x 8 squares: 5 edges inside each, and 2 * 8 * 7 between them, with two unknowns each.
    assert (first["cells"], first["dofs"]) == ("128", str(2 * (5 * 64 + 112)))
    assert float(first["h"]) == pytest.approx(2 ** 0.5 / 4)
    assert first["energy_rate"] == "" and second["energy_rate"] != ""


def test_the_numbers_do_not_depend_on_threads_or_on_other_studies(paper_run, polyrate):
    studies = ["table-03", "table-08", "table-14"]
    for jobs in (1, 3):
        polyrate("run", "paper", "--no-cache", "-j", jobs, *[f"--only={s}" for s in studies])
        for study in studies:
            assert polyrate.rows(study) == paper_run.rows(study)
