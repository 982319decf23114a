"""Each repair is reported, and none depends on where the mesh lies."""

import random

import numpy as np
import pytest
from halves import PARTS, SIDES, check, lattice, refusal, said

SUITE = "studies: [{name: s, problem: sine, mesh: {file: %s}, levels: 1, k: 1, expect: none}]"


def save(polyrate, points, cells, number="{!r}"):
    polyrate.write("a.off", f"OFF\n{len(points)} {len(cells)} 0\n"
                   + "".join(" ".join(number.format(float(x)) for x in p) + "\n" for p in points)
                   + "".join(f"{len(cell)} {' '.join(map(str, cell))}\n" for cell in cells))
    return "a.off"


def summary(polyrate, *arguments):
    return said(polyrate("mesh", *arguments, "--max-k", 0))


def slotted(width, step=0.0):
    """Four squares, with a slot between the upper two. One side may have a further vertex."""
    points = [[0, 0], [0.5, 0], [1, 0], [0, 0.5], [0.5, 0.5], [1, 0.5], [0, 1], [0.5, 1], [1, 1],
              [0.5 + width, 1], [0.5 + step * width, 0.5 + step / 2]]
    cells = [[0, 1, 4, 3], [1, 2, 5, 4], [3, 4, 7, 6], [4, 5, 8, 9] + [10] * (step > 0)]
    return np.array(points), cells


def test_every_command_reports_each_repair(polyrate):
    points, cells = lattice(2)[:2]
    loose = (points[cells.ravel()], np.arange(24).reshape(8, 3))
    staggered = ([[0, 0], [0.4, 0], [1, 0], [0, 0.5], [0.4, 0.5], [1, 0.5], [0.6, 0.5], [0, 1],
                  [0.6, 1], [1, 1]], [[0, 1, 4, 3], [1, 2, 5, 4], [3, 6, 8, 7], [6, 5, 9, 8]])
    hanging = (points, [[0, 1, 7, 6], [1, 2, 5, 4], [4, 5, 8, 7]])
    for mesh, level, words in [
            (loose, "note", "joined 15 vertices to others in the same place"),
            (hanging, "note", "added 1 hanging vertex, the first at (0.5, 0.5)"),
            (staggered, "warning", "added 2 hanging vertices"),
            (slotted(0), "warning", "joined 1 vertex to another in the same place, which closes a "
                                    "crack of 1 edge through (0.5, 0.75)"),
            (slotted(1e-9), "warning", "joined 1 vertex to another up to 1e-09 away")]:
        assert f"{level} {words}" in summary(polyrate, save(polyrate, *mesh))
        for done in (polyrate.run(SUITE % "a.off"), polyrate.run(SUITE % "a.off"),
                     polyrate("check", "suite.yaml")):
            assert said(done).count(f"{level}: a.off: {words}") == 1
    assert polyrate.run(SUITE % save(polyrate, points, cells), "-q").stderr == ""


@pytest.mark.parametrize("width", [0, 1e-12, 1e-3])
@pytest.mark.parametrize("step", [0, 0.3])
def test_without_joining_a_crack_or_a_slot_is_boundary(polyrate, width, step):
    points, cells = slotted(width, step)
    turn = np.array([[0.8, 0.6], [-0.6, 0.8]])
    for moved in points, points @ turn:
        text = summary(polyrate, save(polyrate, moved, cells), "--no-join", "--level", 2)
        sides = 3 if step else 2
        assert f"{2 * (8 + sides)} on the boundary" in text and f"left {sides} edges" in text


def test_without_joining_overlaps_are_refused_and_plain_hanging_vertices_added(polyrate):
    assert "overlap" in refusal(polyrate, save(polyrate, *slotted(-0.05)), "--no-join")
    points = lattice(2)[0]
    save(polyrate, np.r_[points, points], [[0, 2, 8, 6], [9, 11, 17, 15]])
    assert "overlap" in refusal(polyrate, "a.off", "--no-join")
    save(polyrate, points, [[0, 1, 7, 6], [1, 2, 5, 4], [4, 5, 8, 7]])
    assert "7 on the boundary" in summary(polyrate, "a.off", "--no-join")


def test_a_slot_is_never_closed_and_rounding_always_is_wherever_the_mesh_lies(polyrate):
    draw = random.Random(1)
    points = lattice(2)[0][:, :2]
    for _ in range(30):
        size = 10.0 ** draw.randint(0, 4)
        origin = draw.choice([0, 1e3, 5e5]) * np.array([1, -10.8])
        number = "{:.%df}" % draw.randint(4, 8) if draw.random() < 0.7 else "{!r}"
        angle = draw.choice([0, draw.uniform(0, 6)])
        turn = size * np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        slot, cells = slotted(0.005, draw.choice([0, 0.3]))
        save(polyrate, origin + slot @ turn, cells, number)
        assert "narrow gap" in refusal(polyrate, "a.off")
        save(polyrate, origin + points @ turn, [[0, 1, 7, 6], [1, 2, 5, 4], [4, 5, 8, 7]], number)
        assert "7 on the boundary" in summary(polyrate, "a.off")


def test_tags_follow_the_repairs_or_are_reported_lost(polyrate):
    def saved(lines):
        """The wall as two squares and an oblong, where nothing shares a point."""
        polygons = [[(0, 0), (0.25, 0), (0.25, 1), (0, 1)],
                    [(0.25, 0), (1, 0), (1, 0.5), (0.25, 0.5)],
                    [(0.25, 0.5), (1, 0.5), (1, 1), (0.25, 1)]]
        cells = [*zip(polygons, [1, 2, 2]), *lines]
        points = [point for cell, _ in cells for point in cell]
        tags = iter(range(1, 99))
        polyrate.write("a.msh", "\n".join([
            "$NOD", str(len(points)), *(f"{i + 1} {x} {y} 0" for i, (x, y) in enumerate(points)),
            "$ENDNOD", "$ELM", str(len(cells)),
            *(f"1 {len(cell) - 1} {group} 1 {len(cell)} " + " ".join(str(next(tags)) for _ in cell)
              for cell, group in cells), "$ENDELM"]))
        return "a.msh"

    lines = [([(0, 0), (0, 1)], 7), ([(1, 0), (1, 0.5)], 8), ([(1, 1), (1, 0.5)], 8),
             ([(0.25, 0), (0.25, 1)], 9)]
    expected = PARTS | SIDES | {(1, 9): (1, 0.25, 0.5)}
    assert "warning" not in check(polyrate, saved(lines), expected, "--level", 2)
    lines += [([(0, 0), (1, 1)], 7), ([(0, 0), (2, 2)], 7)]
    assert "warning dropped 2 tagged lines" in check(polyrate, saved(lines), expected)


def test_thin_cells_are_not_blamed_on_the_coefficient(polyrate):
    suite = """
        problems:
          p: {domain: [0, 1, 0, 1e-9], neumann: x > 0 && x < 1,
              regions: [{a: [[3, 1], [1, 2]], u: x + y}]}
        studies: [{name: s, problem: p, mesh: triangles, levels: 2..3, k: 1}]"""
    message = said(polyrate.run(suite, status=3))
    assert "is 1e+09 times as long as it is wide" in message and "contrast" not in message
