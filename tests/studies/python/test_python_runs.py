"""run() with polyrate's own solver, and its report."""

import re

import matplotlib
import numpy as np
import pandas
import pytest

import polyrate as pr

matplotlib.use("agg")

STUDY = {"name": "s", "problem": "line-interface", "parameters": {"lambda": np.array([1e-3, 10])},
         "mesh": "heptagons", "levels": range(2, 5), "k": (1, np.int64(2))}
YAML = """studies: {name: s, problem: line-interface, parameters: {lambda: [1e-3, 10]},
                    mesh: heptagons, levels: 2..4, k: [1, 2]}"""


@pytest.fixture(scope="module")
def report():
    return pr.run({"studies": [STUDY]})


def test_a_dict_and_a_file_give_what_the_program_gives(report, polyrate):
    polyrate.run(YAML)
    results = polyrate.folder / "results"
    expected = pandas.read_csv(results / "s.csv", float_precision="round_trip")
    saved = pr.read_report(results / "results.json")
    for own in (report, pr.run(polyrate.folder / "suite.yaml"), saved):
        assert own and own.exit_status == 0
        pandas.testing.assert_frame_equal(own.to_pandas().drop(columns="study"), expected,
                                          check_exact=True)
        assert own.to_latex() == (results / "s.tex").read_text()
    assert polyrate("--version").stdout.split()[1] == pr.__version__


def test_a_series_has_its_verdict_and_its_numbers(report):
    last = report.series[-1]
    assert (last.study, last.label, last.verdict) == ("s", "lambda = 10, k = 2", "pass")
    assert last.parameters["lambda"] == 10
    rate = np.diff(np.log(last.values["energy"])) / np.diff(np.log(last.h))
    assert last.orders["energy"] == pytest.approx(rate[-1])


def test_a_built_in_suite_runs_by_name_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = pr.run("paper", only="table-01")
    assert report.passed and report.studies == ["table-01"] and not list(tmp_path.iterdir())


def test_a_failed_report_is_false_and_asserts_with_its_table():
    report = pr.run({"studies": STUDY | {"expect": 9}})
    assert not report and not report.series[0] and report.exit_status == 1
    with pytest.raises(AssertionError, match="energy"):
        report.assert_passed()


def test_the_plot_shows_the_errors(report):
    axes = report.plot().axes[1]
    [line] = [line for line in axes.lines if line.get_label().endswith("10, k = 2")]
    assert line.get_xdata() == pytest.approx(report.series[-1].h)
    assert line.get_ydata() == pytest.approx(report.series[-1].values["energy"])
    axes.figure.canvas.draw()


def test_a_notebook_gets_tables_and_plots_whose_style_stays_inside():
    page = pr.run({"title": "<b>&", "studies": STUDY | {"k": 1}})._repr_html_()
    assert "<table" in page and "<svg" in page and "&lt;b&gt;&amp;" in page and "<b>&" not in page
    rules = re.findall(r"([^{}]*)\{", re.search("<style>(.*?)</style>", page, re.S)[1])
    assert all(selector.strip().startswith((".polyrate-report", "@media"))
               for rule in rules for selector in rule.split(","))


@pytest.mark.parametrize("change, words", [
    ({"mesh": "heptagon"}, "suite['studies'][0]['mesh']: unknown"),
    ({"levls": 3}, "suite['studies'][0]['levls']"),
    ({"k": [1, 99]}, "suite['studies'][0]['k'][1]"),
    ({"expect": np.nan}, "['expect']: nan is no"), ({"k": {1, 2}}, "['k']: {1, 2} is no")])
def test_a_mistake_in_a_dict_names_its_key(change, words):
    with pytest.raises(pr.InputError, match=re.escape(words)):
        pr.run({"studies": [STUDY | change]})


def test_a_command_needs_leave(tmp_path):
    suite = {"studies": {"name": "c", "command": ["echo", "e", "{h}"], "columns": "e",
                         "levels": "1..3", "expect": 1}}
    with pytest.raises(pr.InputError, match="allow.commands"):
        pr.run(suite)
    assert pr.run(suite, allow_commands=True, output=tmp_path)


def test_output_cache_and_baseline(tmp_path):
    suite = {"studies": STUDY | {"k": 1}}
    pr.run(suite, output=tmp_path, cache=tmp_path / "cache")
    again = pr.run(suite, cache=tmp_path / "cache", baseline=tmp_path / "results.json")
    assert again and "6 from the cache" in str(again) and len(again.verdicts) > len(again.series)
    assert not pr.run({"studies": suite["studies"] | {"mesh": "squares", "levels": "1..3"}},
                      baseline=tmp_path / "results.json")


def test_bad_input_withdraws_the_last_verdict(tmp_path):
    pr.run({"studies": STUDY | {"k": 1}}, output=tmp_path)
    with pytest.raises(pr.InputError):
        pr.run("no-such-suite", output=tmp_path)
    assert "no-such-suite" in (tmp_path / "junit.xml").read_text()


def test_progress_goes_to_a_function_or_a_bar(capsys):
    calls = []
    pr.run({"studies": STUDY}, progress=lambda done, total, label: calls.append((done, total)))
    assert calls == [(done, 12) for done in range(1, 13)] and capsys.readouterr().err == ""
    pr.run({"studies": STUDY}, progress=True)
    assert "1/12 cases" in capsys.readouterr().err


def test_a_list_of_methods_is_one_table(tmp_path):
    report = pr.run({"studies": STUDY | {"k": 1, "method": ["stabilized", "hho"]}}, only="s",
                    output=tmp_path)
    assert report.passed and report.studies == ["s-stabilized", "s-hho"]
    assert report.to_latex() == report.to_latex("s") == (tmp_path / "s.tex").read_text()
    assert report.to_latex("s-hho") == (tmp_path / "s-hho.tex").read_text()
    assert list(report.to_pandas("s")["method"].unique()) == ["stabilized", "hho"]
