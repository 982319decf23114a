"""Studies over dt, with the heat equation's example solver and with errors in closed form."""

import pytest


def heat(polyrate, source, status, old="", new="", n='"{n}"', keys="base: 8, levels: 1..5"):
    solver = (source / "examples/heat/solver.py").read_text()
    polyrate.write("solver.py", solver.replace(old, new))
    polyrate.run(f"""
        studies:
          - {{name: s, problem: heat-1d, vary: dt, dt: 0.1, expect: 2, {keys},
             command: [/usr/bin/python3, solver.py, {n}, "{{steps}}", 1, "{{problem.py}}",
                       "{{output.vtu}}"]}}
    """, "--allow-commands", status=status)
    return polyrate.results()["studies"][0]["series"][0]


def test_differences_give_the_order_on_a_plateau(polyrate, source):
    series = heat(polyrate, source, 0)
    column = series["judgements"][0]
    assert column["rates"][-1] < 0.5 and column["order"] == pytest.approx(2, abs=0.05)
    assert "plateau is the error in space" in series["reason"]
    assert [float(row["dt"]) for row in polyrate.rows("s")] == [0.1 / 2 ** i for i in range(5)]
    polyrate("report", "results/results.json", "-o", "again")
    assert polyrate.rows("s", "again") == polyrate.rows("s")


def test_a_lower_order_fails_on_a_plateau(polyrate, source):
    series = heat(polyrate, source, 1, "(step + 0.5) * dt", "step * dt")
    assert series["verdict"] == "fail"
    assert series["judgements"][0]["order"] == pytest.approx(1, abs=0.1)


def test_a_plateau_from_a_bug_fails(polyrate, source):
    series = heat(polyrate, source, 1, "dt * f(", "1.01 * dt * f(", keys="base: 128, levels: 1..5")
    assert series["verdict"] == "fail" and "not the error in space" in series["reason"]


def test_a_plateau_that_cannot_be_tried_is_inconclusive(polyrate, source):
    series = heat(polyrate, source, 1, n=8)
    assert series["verdict"] == "inconclusive" and "{n}" in series["reason"]


def formula(polyrate, error, status, keys="vary: dt, dt: 0.2, levels: 1..7, base: 32"):
    polyrate.write("error.awk", f'BEGIN {{ printf "e %.17g", {error} }}')
    polyrate.run(f"""
        studies:
          - {{name: s, columns: e, expect: 2, {keys},
             command: [awk, -v, "dt={{dt}}", -v, "n={{n}}", -f, error.awk]}}
    """, "--allow-commands", status=status)
    return polyrate.results()["studies"][0]["series"][0]


def test_returned_errors_pass_only_if_they_show_the_order_themselves(polyrate):
    assert "successive errors" in formula(polyrate, "dt^2 + 1/n^2", 0)["reason"]
    # A first-order error at right angles to that in space: its differences have order 2.
    hidden = formula(polyrate, "sqrt((dt/100)^2 + 1/n^4)", 1)
    assert hidden["verdict"] == "inconclusive" and "twice the order" in hidden["reason"]
    assert formula(polyrate, "dt", 1)["verdict"] == "fail"
    assert formula(polyrate, "0.01", 1)["verdict"] == "fail"


def test_dt_follows_h_and_divides_the_interval(polyrate):
    formula(polyrate, "dt^2", 0, "dt: h/4, levels: 1..3")
    assert [float(row["dt"]) for row in polyrate.rows("s")] == [1 / 8, 1 / 16, 1 / 32]
    formula(polyrate, "dt^2", 0, "vary: dt, dt: 0.3, time: [1, 2], levels: 1..3")
    assert [float(row["dt"]) for row in polyrate.rows("s")] == [1 / 4, 1 / 8, 1 / 16]


@pytest.mark.parametrize("keys, words", [
    ('vary: dt, command: [echo, "{n}"]', "needs the first time step"),
    ('dt: -h, command: [echo, "{dt}"]', "positive"),
    ('dt: 0.1, command: [echo, "{steps}"]', "'time'"),
    ('command: [echo, "{dt}"]', "'dt'"),
    ('vary: dt, dt: 0.1, command: [echo, "{n}"]', "{dt}")])
def test_mistakes_about_time(polyrate, keys, words):
    suite = f"studies: [{{name: s, columns: e, expect: 2, levels: 1..2, {keys}}}]"
    assert words in polyrate.run(suite, "--allow-commands", status=2).stderr
