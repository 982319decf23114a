"""`polyrate rates` checks each role against the numbers, shows it, and gives advice that works."""

import itertools
import re
import shlex

import pytest


def rates(polyrate, table, *arguments, status=0):
    polyrate.write("data.csv", table.replace(" ", "\n"))
    return polyrate("rates", "data.csv", "--expect", 2, *arguments, status=status)


@pytest.mark.parametrize("table, arguments", [
    ("dx,h,hu 0.4,0.30,4e-2 0.2,0.29,1e-2 0.1,0.28,2.5e-3", []),
    ("dx,h,hu 0.4,0.3,4e-2 0.2,0.3,1e-2 0.1,0.3,2.5e-3", []),
    ("dx,h,hu 0.4,0.04,4e-2 0.2,0.02,1e-2 0.1,0.01,2.5e-3", []),
    ("cells,h,hu 16,0.30,4e-2 64,0.29,1e-2 256,0.28,2.5e-3", ["--dim", 2]),
    ("h,u,u_rate 0.4,4e-2,0 0.2,1e-2,0.1 0.1,2.5e-3,0.4", []),
    ("h,u,rate 0.4,4e-2,0.1 0.2,1e-2,0.2 0.1,2.5e-3,0.4", []),
    ("h,u,p 0.4,4e-2,2.0 0.2,1e-2,2.0 0.1,2.5e-3,2.0", []),
    ("h,u,dT 0.4,4e-2,0.30 0.2,1e-2,0.29 0.1,2.5e-3,0.28", []),
    ("h,u,dy 0.4,4e-2,0.12 0.2,1e-2,0.06 0.1,2.5e-3,0.03", []),
    ("h,u,v 0.4,4e-2,1 0.2,1e-2,1 0.1,2.5e-3,1", []),
    ("h,u,time_error 0.4,4e-2,0.1 0.2,1e-2,0.1 0.1,2.5e-3,0.1", []),
    ("dofs,e 81,4e-2 289,3.9e-2 1089,3.9e-2 625,1e-4 2401,6.3e-6 9409,3.9e-7", ["--dim", 2]),
    ("h,e #linear 0.4,4e-2 0.2,3.9e-2 #cubic 0.1,1e-4 0.05,6e-6", []),
    ("Element,h,e P1,0.4,4e-2 P1,0.2,4e-2 P2,0.1,1e-2 P2,0.05,2.5e-3", []),
    ("name,h,e #1,0.4,4e-2 #1,0.2,4e-2 B,0.4,4e-2 B,0.2,1e-2", []),
    ("e,f 4e-2,0 4e-2,0 3.9e-2,0",  ["--ratio", 2])])
def test_a_bad_error_is_found(polyrate, table, arguments):
    rates(polyrate, table, *arguments, status=1)


@pytest.mark.parametrize("table, arguments", [
    ("dx,h,hu 0.4,8e-2,4e-2 0.2,2e-2,1e-2 0.1,5e-3,2.5e-3", []),
    ("h,dx,e 0.566,0.4,4e-2 0.283,0.2,1e-2 0.141,0.1,2.5e-3", []),
    ("1/h,e 4,4e-2 8,1e-2 16,2.5e-3", []),
    ("N,e 4,4e-2 8,1e-2 16,2.5e-3", ["--dim", 1]),
    ("Nt,dt,e 10,0.1,4e-2 20,0.05,1e-2 40,0.025,2.5e-3", []),
    ("h,e,nu,CFL,MG,SizeSystem 0.4,4e-2,0.01,0.5,9,40 0.2,1e-2,0.01,0.49,11,144", []),
    ("h,a,b,ra,rb 0.4,4e-2,8e-1,-,- 0.2,1e-2,2e-1,2.00,4.00", []),
    ("h,e,eoc 0.4,4e-2,2.00 0.2,1e-2,2.00 0.1,2.5e-3,", []),
    ("grid,h,e 4x4,0.4,4e-2 8x8,0.2,1e-2", []),
    ("level,e 1,4e-2 2,1e-2 4,6.25e-4", ["--ratio", 2]),
    ("dofs,e 9,9e-2 49,1e-2 361,1.11e-3", ["--ratio", 3]),
    ("h,e,mu 0.4,4e-2,1 0.2,1e-2,1 0.4,8e-2,2 0.2,2e-2,2", []),
    ("dofs,e 64,4e-2 256,1e-2 1024,2.5e-3 144,4e-4 576,1e-4 2304,2.5e-5", ["--dim", 2])])
def test_sound_errors_pass_at_their_order(polyrate, table, arguments):
    rates(polyrate, table, "--two-sided", *arguments)


def test_one_series_may_come_in_any_order(polyrate):
    for rows in itertools.permutations(["0.8,0.15", "0.4,3.9e-2", "0.2,1e-2", "0.1,2.5e-3"]):
        assert "1 pass" in rates(polyrate, "h,e " + " ".join(rows)).stdout


@pytest.mark.parametrize("table, arguments", [
    ("N,e 4,4e-2 8,1e-2", []),
    ("N,e 4,4e-2 8,1e-2", ["--dim", 2]),
    ("N,e 4,4e-2 8,1e-2", ["--size", "N"]),
    ("res,e 5.7,4e-2 11.3,1e-2", ["--size", "res"]),
    ("size,e 81,1e-2 289,4e-2", []),
    ("cells,e 16,4e-2 64,1e-2", []),
    ("16,1e-2 32,4e-2", []),
    ("level,e 1,4e-2 2,1e-2", []),
    ("level,e 1,4e-2 2,1e-2", ["--size", "level"]),
    ("k,e 1,4e-2 2,1e-2", []),
    ("cells,h,e 16,0.8,4e-2 64,0.7,1e-2", []),
    ("h,#cells,e 0.8,16,4e-2 0.7,64,1e-2", ["--dim", 2]),
    ("h,dx,e 0.8,0.2,4e-2 0.7,0.1,1e-2", []),
    ("dt,h,e 0.2,0.8,4e-2 0.1,0.7,1e-2", []),
    ("h,dt,e 0.2,0.2,4e-2 0.2,0.1,1e-2 0.1,0.2,3e-2 0.1,0.1,8e-3", []),
    ("h,e 0.4,4e-2 0.1,3.9e-2 0.2,1e-3 0.05,6e-5", []),
    ("h,e 0.4,4e-2 0.2,3.9e-2 #cubic 0.1,1e-4", []),
    ("h,e 0.4,4e-2 0.2,3e-2 0.2,1e-2", [])])
def test_what_is_ambiguous_is_refused_and_each_advice_works(polyrate, table, arguments):
    message = rates(polyrate, table, *arguments, status=2).stderr
    option = r"--(?:length|\w+ (?:'[^']*'|\w+))"
    advice = [one for one in re.findall(rf"{option}(?: {option})*", message) if "NAME" not in one]
    assert advice, message
    for words in map(shlex.split, advice):
        given = [] if arguments[:1] and arguments[0] in words else arguments
        assert rates(polyrate, table, *given, *words, status=None).returncode in (0, 1), words


@pytest.mark.parametrize("table, advice", [
    ("h,e 0.4,-4e-2 0.2,1e-2", "--abs"),
    ("h,e,sigma 0.4,4e-2,0.5 0.2,1e-2,0.5", "--group sigma")])
def test_a_failure_that_may_be_a_misreading_names_the_option(polyrate, table, advice):
    assert advice in rates(polyrate, table, status=1).stdout
    rates(polyrate, table, *advice.split())


def test_a_column_that_the_user_names_is_judged(polyrate):
    table = "h,e,mu 0.4,4e-2,0.5 0.2,1e-2,0.5"
    rates(polyrate, table)
    rates(polyrate, table, "--expect", "mu=2", status=1)


@pytest.mark.parametrize("table, ratio", [
    ("cells,e 16,4e-2 64,1e-2 1024,2.5e-3", 2), ("hmax,e 0.3,4e-2 0.2,1e-2", 2), ("e,f 1,1", 1)])
def test_a_ratio_must_fit_the_table(polyrate, table, ratio):
    assert "ratio" in rates(polyrate, table, "--ratio", ratio, status=2).stderr


def test_only_small_grids_inflate_rates(polyrate):
    assert "too high" in rates(polyrate, "dofs,e 25,4e-2 81,1e-2", "--dim", 2).stdout
    assert "too high" not in rates(polyrate, "dofs,e 16641,4e-2 66049,1e-2", "--dim", 2).stdout


def test_the_reading_is_shown_and_stored(polyrate):
    table = ("k,cells,dofs,u,rate,p 1,16,25,4e-2,,0.3 #1,36,49,1,,1 1,64,81,1e-2,2.00,0.3 "
             "mean,,,,2.00")
    polyrate.write("data.csv", table.replace(" ", "\n"))
    arguments = ["rates", "data.csv", "--dim", 2, "--expect", "u=2"]
    said = polyrate(*arguments, "-o", "results").stdout
    reading = polyrate.results()["studies"][0]["reading"]
    assert {remark["subject"]: remark["kind"] for remark in reading} == {
        "cells": "size", "k": "group", "u": "judged", "dofs": "passed_over", "rate": "passed_over",
        "line 5": "passed_over", "line 3": "left_out", "p": "left_out"}
    above_table = said[:said.index("level")]
    assert all(f"{remark['subject']}: {remark['reason']}" in above_table
               for remark in reading if remark["reason"])
    quiet = polyrate(*arguments, "-q").stdout
    assert "line 3" in quiet and "p: not gated" in quiet and "dofs" not in quiet
    polyrate("report", "results/results.json", "-o", "again")
    assert "the rates of u" in (polyrate.folder / "again/report.html").read_text()


def test_levels_from_0_are_not_taken_for_rates(polyrate):
    rates(polyrate, "level,h,e 0,0.4,4e-2 1,0.2,2e-2 2,0.1,5e-3", "-o", "results", status=None)
    assert [row["level"] for row in polyrate.rows("data")] == ["0", "1", "2"]
