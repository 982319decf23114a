"""Commands without a problem, a mesh or a degree: printed numbers, templates and the cache."""

import json
import math

import pytest


def run(polyrate, command, keys="columns: e, expect: none, levels: 1", status=0, options=()):
    done = polyrate.run(f"studies: [{{name: s, command: {json.dumps(command)}, {keys}}}]",
                        "--allow-commands", *options, status=status)
    return done.stdout + done.stderr if status else polyrate.rows("s")


def test_n_doubles_and_h_is_its_inverse_unless_it_is_returned(polyrate):
    keys = "columns: [e], expect: none, levels: 2..3, base: 3"
    rows = run(polyrate, ["echo", "e", "{n}"], keys)
    assert [(float(row["e"]), float(row["h"]), row["k"]) for row in rows] == [
        (6, 1 / 6, ""), (12, 1 / 12, "")]
    assert [row["h"] for row in run(polyrate, ["echo", "e 1 h 0.{n}"], keys)] == ["0.6", "0.12"]
    assert "positive" in run(polyrate, ["echo", "e 1 h 0"], keys, status=3)


@pytest.mark.parametrize("text", [
    "0.25", "Solved in 12 steps.\nE = 210, e = 2.5D-01 (rel. 0.5)\nDone", "e: 0.25\ne: 0.25",
    "step 1\n  n     e\n  4  0.25\n", "time,e\n0,0\n0.5,0.1\n1,0.25\n",
    "+---+------+\n| n | e    |\n| 4 | 0.25 |\n", '{"e": 0.25, "converged": true}'])
def test_numbers_are_found_among_other_text(polyrate, text):
    polyrate.write("log", text)
    assert run(polyrate, ["cat", "log"])[0]["e"] == "0.25"


@pytest.mark.parametrize("text, words", [
    ("e 0.5\ne 0.25", "both 0.5 and 0.25"), ("n e\n1 0.5\n2 0.25", "both 0.5 and 0.25"),
    ("error 0.25", "own names under 'columns'"), ("0.5\n0.25", "no number named 'e'")])
def test_numbers_that_are_missing_or_ambiguous_fail_the_case(polyrate, text, words):
    polyrate.write("log", text)
    assert words in run(polyrate, ["cat", "log"], status=3)


def test_a_parameter_keeps_its_placeholders_name(polyrate):
    keys = "columns: [a, b], expect: none, levels: 1, parameters: {n: [7, 8], dt: 9}"
    rows = run(polyrate, ["echo", "a {n} b {dt}"], keys)
    assert [(row["a"], row["b"], row["dt"]) for row in rows] == [("7", "9", "9"), ("8", "9", "9")]


def test_a_parameter_n_cannot_give_every_level_the_same_size(polyrate):
    keys = "problem: sine, columns: e, expect: none, levels: 1..2"
    assert "{n} is the parameter 'n'" in run(polyrate, ["echo", "e {n}"], keys, status=2)
    rows = run(polyrate, ["echo", "e {h} mode {n}"], keys)
    assert [float(row["e"]) for row in rows] == [0.5, 0.25]


def test_cases_are_cached_on_the_content_of_their_inputs(polyrate):
    def cached():
        return polyrate.results()["studies"][0]["series"][0]["cases"][0]["cached"]

    keys = "columns: e, expect: none, levels: 1, inputs: [log], templates: [deck]"
    for log, deck, reused in (("e 1", "", False), ("e 1", "", True), ("e 2", "", False),
                              ("e 2", "# new", False), ("e 1", "", True)):
        polyrate.write("log", log)
        polyrate.write("deck", deck)
        assert run(polyrate, ["cat", "log", "{deck}"], keys)[0]["e"] == log[-1]
        assert cached() == reused
    run(polyrate, ["cat", "log", "{deck}"], keys + ", base: 5")
    assert not cached()
    for _ in range(2):
        run(polyrate, ["cat", "log"])
        assert not cached()


def test_a_template_takes_placeholders_and_formulas_and_keeps_its_own_braces(polyrate):
    polyrate.write("deck.awk", """
        # ${shell} {{kept}} {}
        BEGIN { x = 0.5; t = 0.25 }
        BEGIN { printf "e,f\\n%d,%.17g\\n", {n}, {exact_u} > "{folder}/output.csv" }
    """)
    keys = "problem: heat-1d, columns: [e, f], expect: none, levels: 3, templates: deck.awk"
    (row,) = run(polyrate, ["awk", "-f", "{deck.awk}"], keys)
    assert float(row["e"]) == 8
    assert float(row["f"]) == pytest.approx(
        math.sin(2) * math.exp(-0.25) + math.cos(1.5) * math.sin(0.5) / 2, rel=1e-14)
    (copy,) = (polyrate.folder / "results").rglob("deck.awk")
    assert "# ${shell} {kept} {}" in copy.read_text()
    polyrate.write("deck.awk", "\n\n  {exact_v}")
    message = run(polyrate, ["awk", "-f", "{deck.awk}"], keys, status=2)
    assert "deck.awk:3" in message and "exact_u" in message


@pytest.mark.parametrize("command, keys, words", [
    (["echo", "{mesh}"], "columns: e, expect: 2", "'mesh'"),
    (["echo", "{k}"], "columns: e, expect: 2", "'k'"),
    (["echo", "{problem.py}"], "columns: e, expect: 2", "'problem'"),
    (["echo", "{output.vtu}"], "problem: sine, k: 1", "'mesh'"),
    (["echo", "{n}"], "columns: e", "'expect'"),
    (["echo", "{n}"], "columns: [e, h], expect: 2", "two columns"),
    (["echo", "{n}"], "columns: e, expect: 2, mesh: squares, base: 3", "'base'"),
    (["echo", "{n}"], "columns: e, expect: 2, inputs: absent.py", "absent.py")])
def test_what_a_command_uses_must_be_there(polyrate, command, keys, words):
    assert words in run(polyrate, command, "levels: 1..2, " + keys, status=2)


@pytest.mark.parametrize("keys", ["columns: e", "dt: 0.1", "inputs: suite.yaml", "base: 2"])
def test_our_own_solver_takes_none_of_these_keys(polyrate, keys):
    suite = f"studies: [{{name: s, problem: sine, mesh: squares, levels: 1, k: 1, {keys}}}]"
    assert "'command'" in polyrate.run(suite, status=2).stderr


def test_a_systems_parameter_may_be_called_k_or_h(polyrate):
    suite = """
        problems:
          fin: {coordinates: [x], parameters: {k: 7, h: 5}, fields: {T: exp(x)},
                equations: {heat: h*T - k*laplacian(T)}}
        studies: [{name: s, problem: fin, levels: 1, columns: [a, b], expect: none,
                   command: [echo, "a {k} b {h}"]}]
    """
    polyrate.run(suite, "--allow-commands")
    (row,) = polyrate.rows("s")
    assert [row[name] for name in ("a", "b", "parameter_k", "k", "h")] == ["7", "5", "7", "", "0.5"]
    done = polyrate.run(suite.replace("levels: 1", "levels: 1, k: 2"), "--allow-commands", status=2)
    assert "Rename the parameter" in done.stderr
