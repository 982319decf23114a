"""The built-in problems: each is verified by the suite `catalogue` and listed in the docs."""

import math
import re

import pytest
import yaml


@pytest.fixture
def builtins(source):
    """Each file's one problem, with its values as they are written."""
    found = {}
    for path in (source / "manufactured/problems/builtin").glob("*.yaml"):
        problems = yaml.load(path.read_text(), yaml.BaseLoader)["problems"]
        assert list(problems) == [path.stem]
        found.update(problems)
    return found


def test_the_catalogue_verifies_every_problem(polyrate, source, builtins):
    studies = yaml.safe_load((source / "studies/suites/catalogue.yaml").read_text())["studies"]
    assert {study["problem"] for study in studies} == set(builtins)
    assert not any("expect" in study or "expect_failure" in study for study in studies)
    polyrate("run", "catalogue", "--no-cache")
    listed = polyrate("list").stdout.split()
    assert all(name in listed for name in builtins)


def test_the_docs_list_every_problem_with_its_defaults_and_orders(source, builtins):
    page = (source / "docs/problems.md").read_text()
    table = page.split("## Built-in problems")[1].split("\n## ")[0]
    lines = re.findall(r"^\| `(.+?)` \|(.*)", table, re.M)
    rows = {name: cells.split("|") for name, cells in lines}
    assert set(rows) == set(builtins)
    for name, problem in builtins.items():
        _, parameters, orders, *_ = rows[name]
        assert dict(re.findall(r"`(\w+)` = ([^, ]+)", parameters)) == problem.get("parameters", {})
        energy = "k" if problem["regularity"] == "smooth" else problem["regularity"]
        assert orders.strip().split(",")[0] == ("see below" if "orders" in problem else energy)


def test_the_true_circle_limits_the_order_to_two(polyrate, source):
    circle = (source / "manufactured/problems/builtin/circle.yaml").read_text()
    polyrate.run(circle + """    jumps: {between: [inner, outer], g_d: 0, g_n: 0}
studies:
  - {name: s, problem: circle, mesh: cut, levels: 4..6, k: 3, errors: l2, expect: 2,
     two_sided: true, size: mean}
""")


def test_the_rough_kellogg_case_has_its_order_behind_a_constant(polyrate):
    """1/e^2 = A + B h^(-2 gamma), so its differences show gamma long before the rates do."""
    polyrate.run("""
        studies:
          - {name: s, problem: kellogg, mesh: triangles, levels: 4..6, k: 2, errors: h1,
             parameters: {gamma: 0.1, sigma: -14.92256510455152, R: 161.4476387975881}}
        """)
    coarse, middle, fine = (float(row["h1"]) ** -2 for row in polyrate.rows("s"))
    assert math.log2((fine - middle) / (middle - coarse)) / 2 == pytest.approx(0.1, abs=0.005)


def test_a_failed_self_check_names_one_place_as_the_docs_show(polyrate, source):
    page = (source / "docs/problems.md").read_text()
    polyrate.write("wrong.yaml", re.search(r"# wrong.yaml.*?(?=```)", page, re.S)[0])
    assert f"```text\n{polyrate('check', 'wrong.yaml', status=2).stderr}```" in page
