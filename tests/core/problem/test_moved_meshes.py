"""A mesh that is moved, scaled and rounded, with its problem, gives the same solution or a
refusal."""

import math
import random

import numpy as np
import pytest
from tagged_meshes import parts, ring, square, suite

ROUNDINGS = [repr, "{:.12g}".format, "{:.9g}".format, "{:g}".format, "{:.3f}".format,
             lambda value: repr(float(np.float32(value)))]


def plate(tags):
    """In the coordinates X and Y that the mesh had before it was moved."""
    def on(group, where):
        return {"name": group, **({"group": group} if tags else {"where": where})}

    return square(8, hole=True), (0, 1), (0.15, 0.4), {
        "boundaries": [
            {**on("hole", "max(abs(X - 0.5), abs(Y - 0.5)) == 1/4"), "type": "neumann"},
            {**on("north", "Y == 1"), "type": "robin", "alpha": "2/s", "g": "X/s"},
            {**on("east", "X >= 1"), "type": "neumann", "flux": "1/s"},
            {**on("south", "abs(Y) < 1e-9"), "type": "dirichlet", "g": "X"}],
        "regions": [{"name": "a", **({"group": "left"} if tags else {"where": "X < 0.5"}),
                     "f": "1/s^2"}, {"name": "b", "a": 10, "f": 0}]}


def pipe(tags):
    inner = {"group": "inner"} if tags else {"where": "X^2 + Y^2 == 1"}
    return ring(16, turn=0.1), (-2, 2), (1.2, 0.3), {
        "boundaries": [{"name": "inner", **inner, "type": "robin", "alpha": "1/s", "g": "1/s"}],
        "regions": [{"name": "ring", "f": "1/s^2"}]}


def solve(polyrate, case, scale=1.0, shift=(0.0, 0.0), number=repr):
    """The value at a point and the count of each part, or None if polyrate refuses."""
    def moved(x, y):
        return [shift[0] + scale * x, shift[1] + scale * y]

    mesh, (low, high), point, problem = case
    (x0, y0), (x1, y1) = moved(low, low), moved(high, high)
    polyrate.write("m.msh", mesh.moved(moved).text(number))
    done = polyrate.run(suite(
        {"domain": [x0, x1, y0, y1], "parameters": {"s": scale, "dx": shift[0], "dy": shift[1]},
         "helpers": {"X": "(x - dx)/s", "Y": "(y - dy)/s"}, **problem},
        levels=2, points={"p": moved(*point)}), status=None)
    if done.returncode == 2:
        return None
    assert done.returncode == 0, done.stderr
    counts = {name: count for name, (count, _) in parts(polyrate).items()}
    return float(polyrate.rows("s")[0]["p"]), counts


@pytest.mark.parametrize("tags", [True, False], ids=["group", "where"])
@pytest.mark.parametrize("make", [plate, pipe])
def test_the_same_solution_or_a_refusal(polyrate, make, tags):
    generator = random.Random(f"{make.__name__} {tags}")
    case = make(tags)
    value, counts = solve(polyrate, make(True))
    for trial in range(36):
        scale = 10 ** generator.uniform(-3, 4)
        shift = [scale * generator.choice([0, 1, -1]) * 10 ** generator.uniform(-1, 5)
                 for _ in "xy"]
        number = ROUNDINGS[trial % len(ROUNDINGS)]
        exact = [offset + scale * coordinate for vertex in case[0].vertices
                 for offset, coordinate in zip(shift, vertex)]
        rounding = max(abs(float(number(own)) - own) + math.ulp(own) for own in exact) / scale
        found = solve(polyrate, case, scale, shift, number)
        place = f"trial {trial}: scale {scale}, shift {shift}, rounding {rounding}"
        if found is None:
            assert rounding > 1e-5, place
        elif rounding < 1e-2:  # beyond that the file holds another mesh
            assert found[1] == counts, place
            assert found[0] == pytest.approx(value, abs=1e-9 + 20 * rounding), place
