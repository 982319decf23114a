"""`polyrate rates`: tables as people save them, and the mistakes that must never pass."""

import random

import pytest

CLEAN = "h,error\n0.5,0.12\n0.25,0.03\n0.125,0.0075\n"


def rates(polyrate, table, *arguments, status=0):
    """Judges a table, given as text or bytes, with the reports in results/."""
    data = table if isinstance(table, bytes) else table.encode()
    (polyrate.folder / "data.csv").write_bytes(data)
    return polyrate("rates", "data.csv", "-o", "results", *arguments, status=status)


def series(polyrate):
    return polyrate.results()["studies"][0]["series"]


def judgement(polyrate):
    return series(polyrate)[0]["judgements"][0]


def test_sizes_need_not_halve(polyrate):
    rates(polyrate, "h,e\n2/3,1.7441922831\n10/31,1.2752916876\n")
    assert float(polyrate.rows("data")[1]["e_rate"]) == pytest.approx(0.431328, abs=5e-7)


@pytest.mark.parametrize("table", [
    "cells,length\n18000,6.063\n8000,5.972\n4500,5.863\n",
    'cells,length\n"18,000",6.063\n"8,000",5.972\n"4,500",5.8630\n',
    "Cells;length\n18 000;6,063\n8 000;5,972\n4 500;5,863\n"])
def test_the_example_of_celik_et_al(polyrate, table):
    rates(polyrate, table, "--gci", "--dim", 2)
    found = judgement(polyrate)["extrapolation"]
    assert found["order"] == pytest.approx(1.53, abs=5e-3)
    assert found["limit"] == pytest.approx(6.1685, abs=5e-5)
    assert found["gci"] == pytest.approx(0.022, abs=5e-4)


FORMS = {
    "row order": "h,error\n0.125,0.0075\n0.5,0.12\n0.25,0.03",
    "column order and case": "ERROR,H\r\n0.12,0.5\r\n0.03,0.25\r\n0.0075,0.125\r\n",
    "semicolons": "sep=;\nh;error;;\n0,5;1,2E-01;;\n;;;\n0,25;0,03;;\n0,125;0,0075;;\n",
    "quoted commas": '"h","error"\n"0,5","0,12"\n"0,25","0,03"\n"0,125","0,0075"\n',
    "tabs": "h [m]\terror\n0.5\t0.12\n0.25\t0.03\n0.125\t0.0075\n",
    "lined-up tabs": "h\t\terror\n0.5\t\t0.12\n0.25\t\t0.03\n0.125\t0.0075\n",
    "fortran": "   h     error\n 5.0D-1  1.2d-1\n 0.25Q0  0.3-001\n .125  +7.5E-003\n",
    "spaces and commas": "h error\n0,5 0,12\n0,25 0,03\n0,125 0,0075\n",
    "fractions": "h, error\n1/2, 12%\n2^-2, 3 × 10^-2\n1/8, 7.5e−3\n",
    "title": "Run 7, 2 cores\n\nh,error\n0.5,0.12 # coarse\n% skip\n0.25,0.03\n0.125,0.0075\n",
    "numpy": "# My study\n# h error\n0.5 0.12\n0.25 0.03\n0.125 0.0075\n",
    "pandas": ",h,error\n0,0.5,0.12\n1,0.25,0.03\n2,0.125,0.0075\n",
    "markdown": "| h | error |\n|---|---|\n| 0.5 | 0.12 |\n| 0.25 | 0.03 |\n| 0.125 | 0.0075 |\n",
    "rates": "N h error rate\n2 0.5 0.12\n4 0.25 0.03 2.0\n8 0.125 0.0075 2.0\n",
    "labels": "mesh,h,error,time\ncoarse,0.5,0.12,1\nmid,0.25,0.03,4\nfine,0.125,0.0075,9\n",
    "joined": "h,error\n0.5,0.12\nh,error\n0.25,0.03\nh,error\n0.125,0.0075\n",
    "units": CLEAN.replace("error", "error\nm,-"),
    "fenced": "```csv\n" + CLEAN + "```\n",
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_numbers(polyrate, form):
    rates(polyrate, FORMS[form], "--expect", 2)
    rows = [{key.lower(): text for key, text in row.items()} for row in polyrate.rows("data")]
    assert [(float(row["h"]), float(row["error"])) for row in rows] == [
        (0.5, 0.12), (0.25, 0.03), (0.125, 0.0075)]


@pytest.mark.parametrize("table, cause", [
    ("", "empty"),
    ("h,error\n", "found no table"),
    ("0.5\n0.25\n", "column names"),
    (CLEAN + "1/8,0.0075\n", "data.csv:5:1: h = 1/8 is repeated from line 4"),
    (CLEAN + "0,0.001\n", "positive"),
    (CLEAN + "nan,0.001\n", "positive"),
    (CLEAN + "0.0625,\n", "needs a number"),
    (CLEAN.replace("0.12\n", "\n"), "needs a number"),
    (CLEAN + "0.0625,*****\n", "data.csv:5:8"),
    (CLEAN + "#N/A,0.001\n", "not a number"),
    (CLEAN + "Segmentation fault\n", "data.csv:5:1"),
    (CLEAN + "0.0625,1e-400\n", "range"),
    ("h,a,b\n0.5,4,failed\n0.25,1,failed\n", "needs a number"),
    ("h,error\n0,5,0,12\n0,25,0,03\n", "semicolons"),
    ("h\terror\n1/2\t4,125\n1/4\t1,031\n", "4,125 is ambiguous"),
    ("h;error\n0,5;4.125\n0,25;1,031\n", "4.125 is ambiguous"),
    ("h a b\n0.5 4 4\n0.25 1\n", "has 2 cells"),
    ("h,e,e\n0.5,4,4\n0.25,1,1\n", "two columns"),
    ("h,,e\n0.5,4,4\n0.25,1,1\n", "no name"),
    ("cells,error\n4,0.12\n16,0.03\n", "--dim"),
    ("n,error\n4,0.12\n16,0.03\n", "--size"),
    ("h,level\n0.5,1\n0.25,2\n", "no column is left"),
    ("h,e,s\n0.5,4,1\n0.5,4,2\n0.25,1,1\n0.25,1,2\n", "--group")])
def test_a_bad_table_is_refused_with_its_cause(polyrate, table, cause):
    assert cause in rates(polyrate, table, status=2).stderr


@pytest.mark.parametrize("bad", ["nan", "-NaN", "inf", "1.#QNAN", "-0.001"])
@pytest.mark.parametrize("gate", [[], ["--expect", 2]])
def test_an_unsound_error_never_exits_0(polyrate, bad, gate):
    rates(polyrate, CLEAN + f"1,{bad}\n", *gate, status=1)


@pytest.mark.parametrize("name", ["p", "k", "q", "r", "flow_rate", "lambda"])
def test_a_stalled_error_is_judged_whatever_its_name(polyrate, name):
    rates(polyrate, f"{name},h,u\n0.01,0.5,4\n0.01,0.25,1\n", "--expect", 2, status=1)


@pytest.mark.parametrize("arguments, cause", [
    (["--expect", "eror=2"], "error"), (["--expect", "1,5"], "second number"),
    (["--expect", "k+1"], "k"), (["--expect", 0], "positive"), (["--tolerance", 0.1], "--expect"),
    (["--group", "mesh"], "unknown column"), (["--floor=-1"], "0 or more")])
def test_a_bad_option_is_refused(polyrate, arguments, cause):
    assert cause in rates(polyrate, CLEAN, *arguments, status=2).stderr


def test_groups_and_formulas(polyrate):
    rows = [f"{mu},{method},{k},{h},{mu * h ** (k + 1)},{h ** (k / mu)}"
            for mu in (1, 2) for method in ("cg", "dg") for k in (1, 2) for h in (0.5, 0.2, 0.1)]
    random.Random(1).shuffle(rows)
    table = "\n".join(["mu,method,Degree,h,L2,H1"] + rows)
    rates(polyrate, table, "--expect", "k+1", "--expect", "h1=min(degree,9)/mu", "--two-sided")
    assert len(series(polyrate)) == 8
    rates(polyrate, table, "--expect", "l2=k+1,h1=k", status=1)
    assert [one["verdict"] for one in series(polyrate)] == ["pass"] * 4 + ["fail"] * 4
    rates(polyrate, table, "--expect", "k+1", "--columns", "L2", "--group", "mu")


def test_gates_and_exit_codes(polyrate):
    rates(polyrate, CLEAN, "--expect", 2.2, status=1)
    rates(polyrate, CLEAN, "--expect", 2.2, "--tolerance", 0.25)
    rates(polyrate, CLEAN, "--expect", 1, "--two-sided", status=1)
    rates(polyrate, CLEAN, "--max-error", 0.007, status=1)
    rates(polyrate, "h,error\n0.5,0.1\n", "--expect", 2, status=1)
    rates(polyrate, "n,error\n4,0.12\n8,0.03\n", "--size", "n", "--dim", 1, "--expect", 2,
          "--two-sided")


def test_the_default_floor_passes_no_stall(polyrate):
    tiny = "h,error\n0.5,2e-16\n0.25,4e-16\n0.125,3e-16\n"
    assert "--floor" in rates(polyrate, tiny, "--expect", 2, status=1).stdout
    for option in (["--scale", 1], ["--floor", 1e-15]):
        rates(polyrate, tiny, "--expect", 2, *option)
        assert judgement(polyrate)["verdict"] == "exact"
    assert "floor" in rates(polyrate, CLEAN + "1e-9,1e-16\n5e-10,2e-16\n", "--expect", 2).stdout
    rates(polyrate, "h,error\n1,1e14\n0.5,1e12\n0.25,1e-3\n0.125,1e-3\n", "--expect", 2, status=1)


def test_standard_input_writes_no_files(polyrate):
    assert "2.00" in polyrate("rates", "-", "--expect", 2, input=CLEAN).stdout
    polyrate("rates", input="", status=2)
    assert list(polyrate.folder.iterdir()) == []


def test_the_reports_never_replace_the_data(polyrate):
    data = polyrate.write("data.csv", CLEAN)
    polyrate("rates", "data.csv", "-o", ".", status=2)
    assert data.read_text() == CLEAN


def test_text_survives_two_trips(polyrate):
    rates(polyrate, "method,h,=e\n+dg,0.5,4\n+dg,0.25,1\n")
    polyrate("rates", "results/data.csv", "-o", "again", "--columns", "'=e")
    assert polyrate.rows("data", "again") == polyrate.rows("data")


@pytest.mark.parametrize("study, arguments", [
    ("problem: line-interface, parameters: {lambda: [1, 1000]}, mesh: heptagons, levels: 2..4, "
     "k: [1, 2], errors: [l2, energy]", ["--expect", "l2=k+1,energy=k"]),
    ("problem: line-interface, parameters: {lambda: 1000}, mesh: squares, levels: 2..5, k: 1, "
     "r: 2, errors: [l2_projection, l2]", ["--expect", 2, "--floor", 1e-10]),
    ("problem: sine, mesh: hexagons, levels: 3..4, k: 2, errors: l2", ["--expect", 3]),
    ("problem: sine, mesh: squares, levels: 2, k: [1, 2], errors: l2, expect: none", []),
    ("problem: sine, mesh: squares, levels: 2, k: 1..5, vary: k, errors: l2, expect: {l2: 1}",
     ["--expect", 1])])
def test_our_own_csv_reads_back(polyrate, study, arguments):
    polyrate.run(f"studies: [{{name: own, {study}}}]")
    polyrate("rates", "results/own.csv", "-o", "again", *arguments)
    assert polyrate.rows("own", "again") == polyrate.rows("own")
    again = polyrate.results("again")["studies"][0]["series"]
    assert [one["verdict"] for one in again] == [one["verdict"] for one in series(polyrate)]
