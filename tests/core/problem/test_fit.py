"""A problem is held against the mesh that is solved, and not against its ideal domain alone."""

import math
import shutil
from pathlib import Path

import numpy as np
import pytest
from tagged_meshes import TaggedMesh, parts, ring, square, suite

INPUTS = Path(__file__).parent / "inputs"
ANNULUS = {"box": [-2, 2, -2, 2], "where": "1 <= x^2 + y^2 <= 4"}
NUMBERS = {"double": repr, "single": lambda value: repr(float(np.float32(value))),
           "%g": "{:g}".format, "%.4f": "{:.4f}".format}


@pytest.mark.parametrize("name, column, value, within", [
    ("float32", "p", 0.125, 1e-4), ("ring-neumann", "p", 0.3744, 0.03),
    ("ring-box", "p", 0.3744, 0.03), ("name-beats-group", "mid", 100 / 101, 1e-4),
    ("probe-refused", "mid", 100 / 101, 1e-4), ("last-region", "mid", 100 / 101, 1e-4)])
def test_values_known_by_hand(polyrate, name, column, value, within):
    shutil.copytree(INPUTS, polyrate.folder, dirs_exist_ok=True)
    polyrate("run", f"{name}.yaml")
    rows = polyrate.rows(polyrate.results()["studies"][0]["name"])
    assert float(rows[-1][column]) == pytest.approx(value, rel=within)


@pytest.mark.parametrize("name, complaint", [("millimetres", "outside the problem's domain"),
                                             ("saveall22", "has no groups")])
def test_files_that_cannot_serve_are_refused(polyrate, name, complaint):
    assert complaint in polyrate("check", INPUTS / f"{name}.yaml", status=2).stderr


@pytest.mark.parametrize("domain", [ANNULUS, [-2, 2, -2, 2], [-3, 3, -3, 3]], ids=str)
@pytest.mark.parametrize("number", NUMBERS)
def test_a_curved_side_is_judged_by_the_ends_of_its_chords(polyrate, domain, number):
    polyrate.write("m.msh", ring().text(NUMBERS[number]))
    side = 2 * math.sin(math.pi / 12)
    for condition, chords, radius in [
            ("x^2 + y^2 == 1", 12, 1), ("sqrt(x^2 + y^2) >= 2", 12, 2), ("x^2 + y^2 < 4", 12, 1),
            ("abs(sqrt(x^2 + y^2) - 2) < 1e-9", 12, 2), ("x^2 + y^2 > 3.99", 12, 2),
            ("x^2 + y^2 == 4 and y > 0", 6, 2), ("x^2 + y^2 != 4 and x < 0 and y < 0", 3, 1)]:
        polyrate.run(suite({"domain": domain, "neumann": condition,
                            "regions": {"name": "ring", "u": "x"}}, levels=3))
        assert parts(polyrate)["neumann"] == pytest.approx(
            (4 * chords, chords * side * radius), rel=1e-3), condition


@pytest.mark.parametrize("side, chords", [("x*y > 0", 6), ("2*y > 1", 4), ("x^2 > 3*y^2", 4)])
def test_the_curves_of_other_comparisons_do_not_draw_a_chord_away(polyrate, side, chords):
    """Some chords of this ring have both ends on a level curve of each of these."""
    for turn, count in (0, chords), (math.pi / 12, None):
        polyrate.write("m.msh", ring(turn=turn).text())
        found = []
        for circle in "x^2 + y^2 == 1", "x^2 + y^2 < 2":
            polyrate.run(suite({"domain": [-2, 2, -2, 2], "neumann": f"{circle} and {side}"}))
            found.append(parts(polyrate)["neumann"][0])
        assert found == [count or found[1]] * 2


def test_a_straight_side_with_its_ends_on_the_curve_is_not_part_of_it(polyrate):
    """A slice of the unit disc as a fan, whose flat side is one edge."""
    arc = [(math.cos(t), math.sin(t)) for t in np.linspace(math.pi / 3, 2 * math.pi / 3, 5)]
    polyrate.write("m.msh", TaggedMesh(arc, {"all": [(0, i, i + 1) for i in (1, 2, 3)]}).text())
    polyrate.run(suite("""
        domain: {box: [-0.5, 0.5, sqrt(3)/2, 1], where: x^2 + y^2 <= 1}
        neumann: x^2 + y^2 == 1
        regions: {name: all, u: x}
        """, levels=2))
    assert parts(polyrate)[""] == pytest.approx((2, 1))


@pytest.mark.parametrize("condition, edges", [
    ("y == 0 or y == 1", 2), ("y*(1 - y) == 0", 2), ("0 < x < 1", 2), ("abs(x - 0.5) < 0.1", 2),
    ("x < 1e-14", 1), ("x > 1 - 3e-16", 1), ("x == 1 and y < 0.6", 1)])
def test_a_side_of_one_edge_is_judged_by_its_middle(polyrate, condition, edges):
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    polyrate.write("m.msh", TaggedMesh(corners, {"all": [(0, 1, 2, 3)]}).text())
    polyrate.run(suite({"neumann": condition}))
    assert parts(polyrate)["neumann"] == (edges, edges)


@pytest.mark.parametrize("number", NUMBERS)
@pytest.mark.parametrize("scale", [1, 1.2, 4 / 3])
def test_the_sides_of_a_hole_are_judged_at_the_files_precision(polyrate, number, scale):
    polyrate.write("m.msh", square(hole=True).moved(lambda x, y: (scale * x, y)).text(
        NUMBERS[number]))
    for condition, edges in [
            ("x == s/4", 2), ("abs(x - s/4) < 1e-12", 2), ("s/4 <= x <= 3*s/4", 8),
            ("s/4 < x < 3*s/4", 4), ("s/4 - 1e-9 < x < 3*s/4 + 1e-9", 8),
            ("0.2*s < x < 0.8*s and y > 0.24999 and y < 0.7499", 6)]:
        polyrate.run(suite({"domain": [0, "s", 0, 1], "parameters": {"s": scale},
                            "neumann": f"0.1 < y < 0.9 and {condition}"}))
        assert parts(polyrate)["neumann"][0] == edges, condition


def test_a_vertex_that_is_less_exact_than_its_digits_is_not_passed_over(polyrate):
    mesh = ring()
    mesh.vertices[0] = (1 + math.pi * 1e-6, 0)
    polyrate.write("m.msh", mesh.text())
    problem = "{domain: [-2, 2, -2, 2], neumann: %s}"
    assert "very nearly" in polyrate.run(suite(problem % "x^2 + y^2 == 1"), status=2).stderr
    polyrate.run(suite(problem % "abs(x^2 + y^2 - 1) < 1e-4"))
    assert parts(polyrate)["neumann"][0] == 12


def test_a_hole_may_be_the_only_dirichlet_part(polyrate):
    polyrate.write("m.msh", ring().text())
    polyrate.run(suite("{domain: [-2, 2, -2, 2], neumann: x^2 + y^2 > 2}"))
    assert parts(polyrate)[""][0] == 12


def test_the_chords_of_a_cut_mesh_follow_the_curve_too(polyrate):
    polyrate.run(suite({"domain": ANNULUS, "neumann": "x^2 + y^2 == 1"}, mesh="cut", levels=5))
    found = parts(polyrate)
    assert (found["neumann"][1], found[""][1]) == pytest.approx((2 * math.pi, 4 * math.pi), 1e-2)


@pytest.mark.parametrize("problem, height, status, complaint", [
    ("neumann: x > 1", 1, 2, "nowhere on the boundary"),
    ("neumann: x < 2", 1, 2, "whole boundary"),
    ("neumann: x == 1 and 0 < y < 0.01", 1, 2, "though it holds on the domain's boundary"),
    ("neumann: y == 0 or y == 1", 0.9937, 2, "alternative 2 of 'neumann' holds on no edge"),
    ("neumann: y == 0 or y == 7", 1, 0, "alternative 2 of 'neumann' holds on no edge"),
    ("neumann: y == 1", 0.5, 0, "leaves that part of the domain's boundary out"),
    ("{domain: [0, 1000, 0, 1000], neumann: y == 1000}", 1, 2, "in the mesh's units"),
    ("regions: [{name: a, where: x > 5, u: x}, {u: x}]", 1, 2, "region 'a' has no cell"),
    ("{parameters: {c: 5}, regions: [{name: a, where: x > c, u: x}, {u: x}]}", 1, 0, "no cell"),
    ("regions: [{name: a, where: y > 0.5, u: x}, {u: x}]", 0.5, 0, "has no cell in 'a'"),
    ("regions: [{name: left, where: x < 0.25, u: x}, {name: a, where: x < 0.5, u: x}, {u: x}]",
     1, 2, "region 'a' has no cell"),
    ("regions: [{group: left, u: x}, {group: right, u: x}, {u: x}]", 1, 0, "leave none"),
    ("regions: [{group: 3, name: left, u: x}, {u: x}]", 1, 2, "unknown group '3'"),
    ("regions: [{group: 2, name: left, u: x}, {u: x}]", 1, 0, "though group 1 has its name"),
    ("regions: [{group: left, u: x}, {group: right, u: x}]", 1.1, 2, "outside"),
    ("""{domain: {polygon: [[0, 0], [1, 0], [1, 0.5], [0.5, 0.5], [0.5, 1], [0, 1]]},
         regions: [{group: left, u: x}, {u: x}]}""", 1, 2, "outside"),
    ("""{regions: [{name: left, group: 1, f: 0}, {name: a, where: x < 0.75, f: 0}, {name: b, f: 0}],
         jumps: {between: [left, b], g_d: 1}}""", 1, 2, "share no edge"),
])
def test_what_selects_nothing_is_named(polyrate, problem, height, status, complaint):
    polyrate.write("m.msh", square().moved(lambda x, y: (x, height * y)).text())
    polyrate.write("suite.yaml", suite(problem, integrals={"total": "domain"}))
    assert complaint in polyrate("check", "suite.yaml", status=status).stderr


def test_a_large_first_mesh_is_checked_too(polyrate):
    polyrate.write("suite.yaml", suite("neumann: x == 2", mesh="squares", levels=7))
    assert "holds on no edge" in polyrate("check", "suite.yaml", status=2).stderr


def test_overlapping_groups_go_to_the_first_region_or_boundary(polyrate):
    mesh = square()
    mesh.cells["all"] = mesh.cells["left"] + mesh.cells["right"]
    mesh.lines["lines"] = mesh.lines["east"] + mesh.lines["seam"] + mesh.lines["north"]
    polyrate.write("m.msh", mesh.text())
    done = polyrate.run(suite("""
        regions: [{name: a, group: right, u: x}, {name: b, group: all, u: x}]
        boundaries: [{group: east, type: dirichlet}, {group: lines, type: neumann}]
        """))
    assert "share 8 of its cells, which go to 'a'" in done.stderr
    assert "lie inside" in done.stderr
    found = parts(polyrate)
    assert [found[name] for name in ("a", "b", "east", "lines")] == [(8, 0.5)] * 2 + [(4, 1)] * 2


@pytest.mark.parametrize("groups", [(2, 1), ("b", "a"), (7, "steel")], ids=str)
def test_the_meshes_that_we_make_give_their_regions_back(polyrate, groups):
    problem = {"regions": [{"name": "a", "group": groups[0], "where": "x < 0.25", "u": "x"},
                           {"name": "b", "group": groups[1], "u": "x"}]}
    polyrate.write("suite.yaml", suite(problem))
    polyrate("mesh", "squares", "--problem", "p", "--from", "suite.yaml", "-o", "m.msh",
             "--max-k", 0)
    for mesh in "m.msh", "cut":
        polyrate.run(suite(problem, mesh=mesh))
        assert parts(polyrate)["a"][1] == pytest.approx(0.25)


def test_check_and_the_report_list_the_parts(polyrate):
    polyrate.write("m.msh", square().moved(lambda x, y: (3 * x, y)).text())
    polyrate.run(suite("""
        domain: [0, 3, 0, 1]
        boundaries: {name: <top>, group: north, type: robin, alpha: 1}
        regions: [{name: left, group: 1, f: 1}, {name: right, f: 0}]
        jumps: {between: [right, left], g_n: 1}
        """, levels="2..3", integrals={"total": "domain"}))
    rows = [line.split() for line in polyrate("check", "suite.yaml").stdout.splitlines()]
    for row in ("region left 32 1.5", "region right 32 1.5", "Robin <top> 8 3",
                "Dirichlet (the rest) 24 5", "jump left | right 8 1"):
        assert row.split() in rows
    polyrate("report", "results/results.json", "-o", "again")
    for folder in "results", "again":
        assert "&lt;top&gt;" in (polyrate.folder / folder / "report.html").read_text()
