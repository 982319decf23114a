"""The family `cut` with `curved: true`."""

import math
import re

import meshio
import numpy as np
import pytest
from curved_studies import DISC_INTEGRAL, METHODS, measures, suite, words

CURVED = "mesh: {family: cut, curved: true}"
LENS_ANGLE = math.acos(0.3 / 0.7)
# For each condition in turned coordinates, the area and the perimeter.
SHAPES = {
    "s^2 + v^2 < 0.43^2": (math.pi * 0.43**2, 2 * math.pi * 0.43),
    "(s/0.7)^2 + (v/0.3)^2 < 1": (
        math.pi * 0.21,
        sum(math.hypot(0.7 * math.sin(i * math.pi / 200), 0.3 * math.cos(i * math.pi / 200))
            for i in range(400)) * math.pi / 200),
    "abs(sqrt(s^2 + v^2) - 0.5) < 0.1": (math.pi * 0.2, 2 * math.pi),
    "(abs(s) + 0.3)^2 + v^2 < 0.49": (
        0.49 * (2 * LENS_ANGLE - math.sin(2 * LENS_ANGLE)), 2.8 * LENS_ANGLE),
    "s^2 + v^2 < 0.36 and v > 0": (math.pi * 0.18, math.pi * 0.6 + 1.2),
    "max(abs(s) - 0.35, 0)^2 + v^2 < 0.09": (0.42 + math.pi * 0.09, 1.4 + math.pi * 0.6),
    "abs(s) < 0.5 and abs(v) < 0.3": (0.6, 3.2),
}


def shape(where, name="shape", turn=0.4, domain="[-1, 1, -1, 1]"):
    """A problem with a piecewise quadratic solution, which k = 2 must reproduce."""
    return f"""  {name}:
    domain: {domain}
    helpers:
      s: (x - 0.05)*cos({turn}) + (y + 0.08)*sin({turn})
      v: (y + 0.08)*cos({turn}) - (x - 0.05)*sin({turn})
    regions:
      - {{name: inner, where: "{where}", a: [[9, 2], [2, 3]], u: x*y - x}}
      - {{name: outer, u: 1 + x^2 - 3*y}}
"""


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("depth", [0, 1 / 7], ids=["circle", "flower"])
def test_jumps_on_the_true_curve_leave_the_full_order(polyrate, method, depth):
    polyrate.run(suite(f"name: s, problem: inclusion, {CURVED}, levels: 4..5, k: 1..4, "
                       f"method: {method}, errors: [l2, h1], expect: none, "
                       f"parameters: {{depth: {depth}, lambda: [1e-6, 1e6]}}"))
    rows = [row for row in polyrate.rows("s") if row["l2_rate"]]
    assert len(rows) == 8
    for row in rows:
        order = int(row["k"]) + (method == "hho")
        assert float(row["l2_rate"]) > order + 0.8 and float(row["h1_rate"]) > order - 0.2, row


def test_chords_limit_the_same_problem_to_order_two(polyrate):
    polyrate.run(suite("name: s, problem: inclusion, mesh: cut, levels: 4..5, k: 3, errors: [l2], "
                       "expect: none"))
    assert float(polyrate.rows("s")[-1]["l2_rate"]) < 2.5


@pytest.mark.parametrize("method", METHODS)
def test_the_integrals_on_the_disc(polyrate, method):
    common = f"problem: disc, {CURVED}, k: 4, method: {method}, integrals: {{u: domain}}"
    polyrate.run(suite(f"name: layered, {common}, levels: 2..4",
                       f"name: plain, {common}, levels: 2, parameters: {{kappa: 0}}"))
    errors = [abs(float(row["u"]) - DISC_INTEGRAL) for row in polyrate.rows("layered")]
    assert errors[0] < 1e-7 and errors[-1] < 1e-12
    assert float(polyrate.rows("plain")[0]["u"]) == pytest.approx(math.pi / 8, abs=1e-13)


@pytest.mark.parametrize("where", SHAPES)
def test_shapes_have_their_area_and_perimeter_and_keep_polynomials(polyrate, where):
    turns = [0, 0.4, 2.1]
    polyrate.run(suite(*(f"name: s{i}, problem: p{i}, method: {METHODS[i]}, k: 2, errors: [l2], "
                         "mesh: {family: cut, curved: true, base: 20}, levels: 1, expect: none"
                         for i in range(3)),
                       problems="".join(shape(where, f"p{i}", turns[i]) for i in range(3))))
    for i in range(3):
        parts = measures(polyrate, i)
        assert (parts["inner"], parts["inner | outer"]) == pytest.approx(SHAPES[where], abs=1e-11)
        assert float(polyrate.rows(f"s{i}")[0]["l2"]) < 1e-11


def test_an_interface_may_end_on_a_curved_boundary(polyrate):
    disc = "{box: [-1, 1, -1, 1], where: x^2 + y^2 < 1}"
    polyrate.run(suite(f"name: s, problem: shape, {CURVED}, levels: 2..5, k: 2, errors: [l2]",
                       problems=shape("x > 0.06", domain=disc)))
    height = math.sqrt(1 - 0.06**2)
    assert measures(polyrate)["inner"] == pytest.approx(math.acos(0.06) - 0.06 * height, abs=1e-12)
    assert all(float(row["l2"]) < 1e-11 for row in polyrate.rows("s"))


@pytest.mark.parametrize("method", METHODS)
def test_the_error_tends_to_that_of_the_line_as_the_radius_grows(polyrate, method):
    problem = """  arc:
    domain: [-1, 1, -1, 1]
    parameters: {c: 0}
    regions:
      - {where: c*(x^2 + y^2) + 2*(y - 0.3*x) < 0.2, a: 1000, u: sin(x + y)}
      - {u: exp(x)*cos(2*y)}
"""
    common = f"problem: arc, levels: 3, k: 4, method: {method}, errors: [h1], expect: none"
    polyrate.run(suite(f"name: line, {common}, mesh: cut",
                       f"name: arc, {common}, {CURVED}, "
                       "parameters: {c: [1e-3, 1e-6, 1e-9, 1e-11, 1e-13, 1e-15, 0]}",
                       problems=problem))
    line = float(polyrate.rows("line")[0]["h1"])
    errors = [float(row["h1"]) for row in polyrate.rows("arc")]
    assert errors == pytest.approx([line] * 7, rel=0.1)
    assert errors[-1] == line


def test_a_formula_that_cancels_is_followed_to_its_own_noise(polyrate):
    polyrate.run(suite(f"name: s, problem: shape, {CURVED}, levels: 2..4, k: 2, errors: [l2]",
                       problems=shape("s^2 + (v + 1e5)^2 < 1e10")))
    assert all(float(row["l2"]) < 1e-11 for row in polyrate.rows("s"))


def test_a_circle_may_graze_the_vertices_of_the_grid(polyrate):
    radii = [0.5 + sign * 10.0**-digits for digits in (6, 9, 11, 13, 15) for sign in (-1, 1)]
    polyrate.run(suite(f"name: s, problem: circle, {CURVED}, levels: 3, k: 1, errors: [l2], "
                       f"expect: none, parameters: {{radius: {radii}}}"))
    census = polyrate.results()["studies"][0]["census"]
    assert [own["parts"][0]["measure"] for own in census] == pytest.approx(
        [math.pi * radius**2 for radius in radii[:len(census)]], abs=1e-13)
    assert len(census) >= 8


def test_straight_interfaces_give_the_straight_mesh(polyrate):
    polyrate.write("shape.yaml", "problems:\n" + shape("abs(s) + abs(v) < 0.6"))
    for source in (["square-inclusion"], ["l-shape"], ["shape", "--from", "shape.yaml"]):
        arguments = ["mesh", "cut", "--level", 4, "--max-k", 0, "--problem", *source]
        assert polyrate(*arguments, "--curved").stdout == polyrate(*arguments).stdout


@pytest.mark.parametrize("options", [[], ["--set", "petals=9"]])
def test_a_tight_curve_is_refused_with_a_level_that_does(polyrate, options):
    arguments = ["mesh", "cut", "--curved", "--problem", "flower", "--max-k", 0, *options]
    level = int(re.search(r"Level (\d+) would do", words(polyrate(*arguments, status=2)))[1])
    polyrate(*arguments, "--level", level)
    polyrate(*arguments, "--level", level - 1, status=2)


def test_a_study_names_that_level_before_it_solves(polyrate):
    study = f"name: s, problem: flower, {CURVED}, k: 1, errors: [l2], patch_test: true, "
    done = polyrate.run(suite(study + "levels: 2..5"), status=2)
    assert "level 2 of 'cut' is too coarse" in words(done) and "Level 4 would do" in words(done)
    polyrate.run(suite(study + "levels: 4..5, expect: none, reference: {k: 3}"))


def test_an_inclusion_between_the_vertices_is_not_lost(polyrate):
    polyrate.write("shape.yaml", "problems:\n" + shape(
        "s^2 + v^2 < 0.25 or (x - 0.63)^2 + (y - 0.62)^2 < 0.002"))
    done = polyrate("mesh", "cut", "--curved", "--problem", "shape", "--from", "shape.yaml",
                    "--base", 8, status=2)
    assert re.search(r"the curve near \(0\.[56]\d*, 0\.[56]\d*\)\. Level", words(done))


def test_conditions_and_points_are_judged_on_the_curve(polyrate):
    near = 0.99999 / math.sqrt(2)
    polyrate.run(suite(f"name: s, problem: ring, {CURVED}, levels: 4, k: 5, method: hho, "
                       f"points: {{bore: [0.24, 0.32], rim: [{near}, {near}]}}"))
    assert measures(polyrate)["bore"] == pytest.approx(0.8 * math.pi, abs=1e-13)
    row = polyrate.rows("s")[0]
    for name, r in [("bore", 0.4), ("rim", 0.99999)]:
        assert float(row[name]) == pytest.approx(2 * math.log(r) + 1 - r * r, abs=2e-7)


def areas(points, cells):
    x, y = points[cells, 0], points[cells, 1]
    return (x * np.roll(y, -1, 1) - y * np.roll(x, -1, 1)).sum(1) / 2


def test_files_and_pictures_follow_the_curve(polyrate):
    polyrate.run(suite(f"name: s, problem: disc, {CURVED}, levels: 2, k: 4, fields: true, "
                       "integrals: {u: domain}"))
    arguments = ["mesh", "cut", "--curved", "--problem", "disc", "--from", "suite.yaml",
                 "--level", 2, "-o"]
    polyrate(*arguments, "disc.vtu")
    for path in [polyrate.folder / "disc.vtu", *polyrate.folder.glob("results/**/*.vtu")]:
        grid = meshio.read(path)
        own = np.concatenate([areas(grid.points, block.data) for block in grid.cells])
        # The chords would miss by 0.008.
        assert own.min() > 0 and own.sum() == pytest.approx(math.pi, abs=3e-3)
    assert "written as .vtu or .svg" in words(polyrate(*arguments, "disc.typ2", status=2))


@pytest.mark.parametrize("study, message", [
    ("problem: sine, mesh: {family: voronoi, curved: true}", "Use the family 'cut', or a file"),
    (f"problem: sine-3d, {CURVED}", "curved faces are not supported"),
    (f"problem: circle, {CURVED}, command: [cat, '{{mesh}}']", "is for the built-in methods"),
])
def test_what_cannot_be_curved_is_refused(polyrate, study, message):
    assert message in words(polyrate.run(suite(f"name: s, levels: 3, k: 1, {study}"), status=2))
