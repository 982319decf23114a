"""Lists of methods, r and families: each variant is a study, and the reports compare them."""

import json
import math
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

METHODS = ["stabilizer-free", "stabilized", "hho"]


def suite(*others, **keys):
    study = {"name": "s", "problem": "sine", "mesh": "squares", "levels": "2..4", "k": 1,
             "method": METHODS, "errors": "l2", "expect": "none", **keys}
    return json.dumps({"studies": [{key: value for key, value in study.items()
                                    if value is not None}, *others]})


def names(polyrate):
    return [study["name"] for study in polyrate.results()["studies"]]


def cases(results):
    return [case for study in results["studies"] for series in study["series"]
            for case in series["cases"]]


def targets(polyrate, output="results"):
    (comparison,) = polyrate.results(output)["comparisons"]
    return comparison["targets"]


def text(polyrate, name):
    return (polyrate.folder / name).read_text()


def rewritten(polyrate, errors, seconds=None, target=1e-3, marks=None, **keys):
    """Reports on two variants with these errors on levels of 10, 100 and 1000 unknowns."""
    polyrate.run(suite(method=METHODS[1:], target_error=target))
    results = polyrate.results()
    for v, study in enumerate(results["studies"]):
        (series,) = study["series"]
        for i, case in enumerate(series["cases"]):
            case.update(dofs=10**(i + 1), seconds=seconds[v] if seconds else {"solver": 1}, **keys)
            case["measurements"][0]["value"] = errors[v][i]
        series["judgements"][0]["marks"] = marks[v] if marks else ["none"] * 3
    polyrate.write("edited.json", json.dumps(results))
    shown = polyrate("report", "edited.json", "-o", "again").stdout
    return targets(polyrate, "again")[0], " ".join(shown.split())


def test_each_variant_has_the_numbers_of_the_study_that_names_it(polyrate):
    polyrate.run(suite(problem="line-interface", parameters={"lambda": [1, 10]}, levels="1..2",
                       mesh={"family": ["crowns", "cut"]}, method=["stabilized", "hho"], k=2,
                       q="k-1", r=["auto", "k + 2"]))
    assert names(polyrate) == [f"s-{family}-{rest}" for family in ("crowns", "cut") for rest in (
        "stabilized-r-auto", "stabilized-r-k+2", "hho")]
    assert "hho has q = k." in text(polyrate, "results/s.md")
    listed = polyrate.rows("s")
    alone = []
    for study in polyrate.results()["studies"]:
        variant = study["variant"]
        degrees = {"q": 1, "r": variant["r"]} if variant["r"] else {}
        polyrate.run(suite(problem="line-interface", parameters={"lambda": [1, 10]}, k=2,
                           levels="1..2", mesh=variant["family"], method=variant["method"],
                           **degrees), "-o", "alone")
        lead = {"family": variant["family"], "method": variant["method"],
                "r_rule": variant["r"] or "none"}
        alone += [{**lead, **row} for row in polyrate.rows("s", "alone")]
    assert listed == alone and len(listed) == 24


def test_a_list_of_one_is_no_comparison(polyrate):
    polyrate.run(suite(method=["stabilized"], r=[2], mesh={"family": ["squares"]}))
    polyrate.run(suite(method="stabilized", r=2), "-o", "plain")
    assert "comparisons" not in polyrate.results() and names(polyrate) == ["s"]
    for name in ("s.csv", "s.tex", "tables.tex", "figures/s.svg"):
        assert text(polyrate, f"results/{name}") == text(polyrate, f"plain/{name}")


def test_orders_patch_tests_and_junit_follow_each_variant(polyrate):
    polyrate.run(suite(levels="3..5", expect=None, patch_test=True))
    studies = polyrate.results()["studies"]
    assert [study["series"][0]["expectations"][0]["order"] for study in studies[::2]] == [2, 2, 3]
    assert [polyrate.rows(f"s-{name}-patch")[0]["patch_degree"] for name in METHODS] == list("112")
    junit = ElementTree.parse(polyrate.folder / "results/junit.xml")
    assert [case.get("classname") for case in junit.iter("testcase")] == names(polyrate)
    assert polyrate.results()["comparisons"][0]["variants"] == [f"s-{name}" for name in METHODS]


def test_one_failing_variant_fails_the_run_and_is_named(polyrate):
    done = polyrate.run(suite(levels="3..5", expect=2, overrides=[
        {"when": {"method": ["stabilized", "hho"], "k": 1}, "expect": 3}]), status=1)
    assert re.findall(r"^  (\w+) +(\S+), k = 1:", done.stdout, re.MULTILINE) == list(
        zip(["pass", "fail", "pass"], METHODS))
    assert "Look at s-stabilized\n" in done.stdout


def test_options_and_bases_go_by_family(polyrate):
    polyrate.run(suite(problem="square-inclusion", method=None, levels=1,
                       mesh={"family": ["squares", "cut", "perturbed"], "seeds": 3}))
    assert [case["seeds"] for case in cases(polyrate.results())] == [1, 1, 3]
    assert polyrate.rows("s-squares")[0]["cells"] == "9"


def test_the_resolved_suite_runs_the_same_comparison(polyrate):
    polyrate.run(suite(mesh={"family": ["squares", "perturbed"], "amount": 0.1}, q=0, r=[3, 4],
                       target_error=0.1, overrides={"when": {"r": 3}, "max_error": 10}))
    polyrate.write("resolved.json", json.dumps(polyrate.results()["resolved_suite"]))
    polyrate("run", "resolved.json", "-o", "again")
    assert polyrate.rows("s", "again") == polyrate.rows("s")


def test_levels_and_references_are_each_variants_own(polyrate):
    polyrate.run(suite(levels="auto", expect=None, reference={"k": 4, "r": 6}, mesh="heptagons"))
    studies = polyrate.results()["studies"]
    assert {study["series"][0]["verdict"] for study in studies} == {"pass"}
    finest = max(case["level"] for case in cases(polyrate.results()))
    assert f"| {finest} |" in text(polyrate, "results/s.md")


def test_only_takes_the_study_or_one_variant(polyrate):
    other = {"name": "t", "problem": "sine", "mesh": "squares", "levels": 1, "k": 1}
    polyrate.run(suite(other, patch_test=True), "--only", "s")
    assert len(names(polyrate)) == 6
    done = polyrate("run", "suite.yaml", "--only", "s-hho")
    assert names(polyrate) == ["s-hho", "s-hho-patch"] and "First to" not in done.stdout


def test_a_baseline_tells_the_variants_apart(polyrate):
    polyrate.run(suite(), "--save-baseline", "base.json")
    polyrate.run(suite(method=METHODS[::-1]), "--baseline", "base.json")
    done = polyrate.run(suite(r=5), "--baseline", "base.json", status=1)
    assert re.search(r"fail +stabilizer-free, baseline", done.stdout)
    assert re.search(r"pass +hho, baseline", done.stdout)


def test_shards_fill_the_cache_for_every_variant(polyrate):
    for shard in ("1/2", "2/2"):
        polyrate.run(suite(), "--shard", shard)
    done = polyrate.run(suite())
    assert all(case["cached"] for case in cases(polyrate.results()))
    assert "with times from the cache" in done.stdout
    assert "from the cache" in text(polyrate, "results/figures/s.svg")


def test_cached_times_are_not_ranked_against_new_ones(polyrate):
    polyrate.run(suite(method=METHODS[:2]))
    done = polyrate.run(suite(target_error=0.005))
    assert [case["cached"] for case in cases(polyrate.results())] == [True] * 6 + [False] * 3
    (target,) = targets(polyrate)
    assert target["seconds"]["first"] == [] and target["unknowns"]["first"] == [2]
    assert "not ranked" in done.stdout and "--no-cache" in done.stdout


def test_no_case_of_a_comparison_borrows_its_set_up(polyrate):
    keys = {"problem": "line-interface", "parameters": {"lambda": [1, 2, 3]}, "levels": 2}
    polyrate.run(suite(method="hho", **keys), "-j", "1")
    assert sum("ordering" in case["seconds"] for case in cases(polyrate.results())) == 1
    polyrate.run(suite(**keys), "-j", "1")
    assert all("ordering" in case["seconds"] for case in cases(polyrate.results()))


def test_the_default_target_is_the_least_error_that_all_reach(polyrate):
    polyrate.run(suite(k=[1, 2]))
    for target, k in zip(targets(polyrate), "12", strict=True):
        finest = [row for row in polyrate.rows("s") if (row["k"], row["level"]) == (k, "4")]
        worst = max(range(3), key=lambda v: float(finest[v]["l2"]))
        assert target["error"] == float(finest[worst]["l2"]) and not target["stated"]
        assert target["unknowns"]["costs"][worst]["most"] == int(finest[worst]["dofs"])
        assert target["unknowns"]["first"] == [2]


@pytest.mark.parametrize("keys, columns", [
    ({}, [0]), ({"target_error": {"energy": 0.1}}, [0, 1]),
    ({"method": "hho", "mesh": {"family": ["squares", "crowns"]}}, [0, 1])])
def test_different_energy_norms_are_not_ranked_unasked(polyrate, keys, columns):
    polyrate.run(suite(errors=["l2", "energy"], **keys))
    assert [target["column"] for target in targets(polyrate)] == columns


@pytest.mark.parametrize("errors, costs, first, shown", [
    ([1, 1e-2, 1e-4], (100 * math.sqrt(10),) * 2, [1], "316 100 hho"),
    ([1e-4, 1e-5, 1e-6], (0, 10), [0], "<= 10 100 stabilized"),
    ([1, 0.1, 0.01], (1000, math.inf), [1], "> 1000 100 hho"),
    ([1e-4, 1e-2, 1e-4], (100 * math.sqrt(10),) * 2, [1], "316 100 hho"),
    ([1, "nan", "nan"], (10, math.inf), [0, 1], "> 10 100 undecided"),
    ([1, 1e-3, 1e-9], (100, 100), [0, 1], "100 100 undecided")])
def test_costs_are_interpolated_or_bounded(polyrate, errors, costs, first, shown):
    target, output = rewritten(polyrate, [errors, [1, 1e-3, 1e-6]])
    own = target["unknowns"]["costs"][0]
    assert (own["least"], float(own["most"])) == pytest.approx(costs)
    assert target["unknowns"]["first"] == first and f"unknowns {shown}" in output


def test_round_off_and_a_spoilt_error_give_no_interpolation(polyrate):
    _, output = rewritten(polyrate, [[1, 1e-15, 1e-14], [1, 0.1, 1e-9]], marks=[
        ["none", "round_off", "round_off"], ["none", "none", "reference"]])
    assert "unknowns 10 to 100 > 100 undecided" in output


def test_a_target_out_of_reach_has_no_winner(polyrate):
    target, output = rewritten(polyrate, [[1, 0.1, 0.01]] * 2)
    assert target["unknowns"]["first"] == [] and "by unknowns: none. By time: none." in output


@pytest.mark.parametrize("slower, first", [(2.2, [0, 1]), (3, [0])])
def test_times_are_the_solvers_alone_and_close_ones_tie(polyrate, slower, first):
    around = {"mesh": 50, "errors": 50, "pictures": 50, "reference_loads": 50}
    target, _ = rewritten(polyrate, [[1, 1e-2, 1e-4]] * 2, seeds=2,
                          seconds=[{"loads": 1, "assembly": 1, **around}, {"loads": slower}])
    assert target["seconds"]["costs"][0]["most"] == 1 and target["seconds"]["first"] == first


def test_every_format_sets_the_variants_side_by_side(polyrate):
    done = polyrate.run(suite(title="A & B", table={"label": "tab:x"}))
    errors = [float(row["l2"]) for row in polyrate.rows("s") if row["level"] == "4"]
    row = ".*".join(re.escape(f"{error:.2e}") for error in errors)
    assert re.search(" +".join(METHODS), done.stdout) and re.search(row, done.stdout)
    assert re.search(row, text(polyrate, "results/s.md"))
    digits = ".*".join(re.escape(f"{error:.2e}"[:4]) for error in errors)
    for name in ("s.tex", "report.html"):
        assert re.search(digits, text(polyrate, f"results/{name}"))
    labels = [re.search(r"\\label\{(.*?)\}", text(polyrate, f"results/{name}.tex"))[1]
              for name in ("s", "s.target", "s-hho")]
    assert labels == ["tab:x", "tab:x:target", "tab:x-hho"]
    assert "First to reach" in text(polyrate, "results/summary.md")
    for name in ("s.svg", "s.tex"):
        figure = text(polyrate, f"results/figures/{name}")
        assert all(word in figure for word in ["unknowns", "seconds to solve", *METHODS])

    again = polyrate("report", "results", "-o", "again")
    assert again.stdout == done.stdout
    for name in ("s.csv", "s.tex", "s.target.tex", "s.md", "figures/s.svg", "results.json"):
        assert text(polyrate, f"again/{name}") == text(polyrate, f"results/{name}")


def test_a_wide_comparison_is_set_in_parts_and_compiles(polyrate):
    done = polyrate.run(suite(mesh={"family": ["squares", "hexagons"]}, r=["k+2", "2*(k+1)"],
                              errors=["l2", "energy"], target_error={"l2": "10^-k"}))
    table = done.stdout[:done.stdout.index("Each variant measures energy")]
    assert max(map(len, table.splitlines())) <= 120 and table.count("-- l2 ") > 1
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    polyrate.write("results/figure.tex", r"""\documentclass{article}\usepackage{pgfplots}
        \begin{document}\input{figures/s.tex}\end{document}""")
    for name in ("tables.tex", "figure.tex"):
        log = subprocess.run(["pdflatex", "-halt-on-error", "-draftmode", name], text=True,
                             cwd=polyrate.folder / "results", capture_output=True, input="")
        assert log.returncode == 0 and "Overfull" not in log.stdout, log.stdout


def test_values_are_compared_by_their_limits(polyrate):
    done = polyrate.run(suite(problem="unit-source", errors=None, expect=None, levels="1..4",
                              integrals={"total": "domain"}))
    (limits,) = re.findall(r"^ +limit +(.*)", done.stdout, re.MULTILINE)
    assert len(re.findall(r"0\.56\d+", limits)) == 3 and targets(polyrate) == []


def test_published_values_go_to_one_variant_or_to_all(polyrate):
    polyrate.write("p.csv", "study,level,l2\ns-hho,2,0.5\ns,3,0.25\n")
    polyrate.run(suite(published={"file": "p.csv", "source": "A book"}))
    assert [len(study["published"]) for study in polyrate.results()["studies"]] == [1, 1, 2]


def test_a_parameter_keeps_its_name(polyrate):
    polyrate.run("""
        problems: {p: {domain: [0, 1, 0, 1], parameters: {method: 1}, regions: {u: method*x^3}}}
        studies: {name: s, problem: p, mesh: squares, levels: 1, k: 1, expect: none,
                  method: [stabilized, hho]}""")
    assert [(row["variant_method"], row["method"]) for row in polyrate.rows("s")] == [
        ("stabilized", "1"), ("hho", "1")]


@pytest.mark.parametrize("keys, message", [
    ({"method": ["hho", "hho"]}, "lists hho twice"), ({"r": ["k+2", "k + 2"]}, "lists k+2 twice"),
    ({"method": ["hho", "stabilised"]}, "Did you mean 'stabilized'"),
    ({"method": "hho", "r": ["auto", 3]}, "takes no r"),
    ({"mesh": {"family": ["squares", "crowns"], "seed": 1}}, "no option of the family"),
    ({"mesh": ["squares", "crowns"]}, "write {family: [...]}"),
    ({"method": "hho", "target_error": 1}, "needs a list"), ({"target_error": 0}, "positive"),
    ({"target_error": "q"}, "'q'"), ({"target_error": {"h1": 1}}, "unknown column"),
    ({"overrides": {"when": {"method": "hh"}, "expect": 1}}, "Did you mean 'hho'"),
    ({"r": [2, 3], "overrides": {"when": {"method": "hho", "r": 2}, "expect": 1}}, "no variant"),
    ({"r": list(range(40))}, "limit of 64 variants")])
def test_mistakes_are_told_with_their_place(polyrate, keys, message):
    done = polyrate.run(suite(**keys), status=2)
    assert re.match(r"suite.yaml:1:\d+: ", done.stderr) and message in done.stderr


@pytest.mark.parametrize("name", ["s", "S-hho"])
def test_no_other_study_may_have_a_variants_name(polyrate, name):
    other = {"name": name, "problem": "sine", "mesh": "squares", "levels": 1, "k": 1}
    assert "duplicate study name" in polyrate.run(suite(other), status=2).stderr


@pytest.mark.parametrize("damage", [lambda study: study["series"].pop(),
                                    lambda study: study["variant"].update(of="../s")])
def test_saved_variants_that_do_not_match_are_refused(polyrate, damage):
    polyrate.run(suite(k=[1, 2]))
    results = polyrate.results()
    damage(results["studies"][1])
    polyrate.write("edited.json", json.dumps(results))
    assert "variant" in polyrate("report", "edited.json", status=2).stderr


def test_the_built_in_suite_compares_the_three_methods(polyrate):
    polyrate("run", "methods", "--no-cache")
    results = polyrate.results()
    assert results["status"] == "pass" and len(results["comparisons"]) == 4
    assert [study["method"] for study in results["studies"]] == METHODS * 4
