"""Known series in every layout, under names that mislead: each is read rightly or refused."""

import math
import random

import pytest

from printers import LAYOUTS

PLAIN_NAMES = ["error", "L2", "u", "L2 error", "err_p", "energy norm"]
MISLEADING_NAMES = ["h", "H", "H(div)", "dx", "dy", "size", "p", "k", "q", "r", "n", "T", "H2",
                    "u_rate", "flow rate", "order", "time error", "cell error", "mu", "level"]
SIZES = {"h": [], "dx": [], "MeshSize": [], "dt": [], "cells": ["--dim", 2]}
ORDERS = {"sound": 2, "slow": 1, "stalled": 0.05, "diverging": -1}


class Study:
    """One or two series with two errors each. At most one of these falls short of order 2."""

    def __init__(self, seed, misleading):
        self.random = rng = random.Random(seed)
        self.size = rng.choice(list(SIZES))
        self.names = rng.sample(PLAIN_NAMES, 2)
        if misleading:
            self.names[rng.randrange(2)] = rng.choice(
                [name for name in MISLEADING_NAMES if name.lower() != self.size])
        self.extras = rng.sample(["NbEdges", "wall time", "nu", "iterations"], rng.randrange(3))
        self.with_rates = rng.random() < 0.5
        orders = [[2, 2] for _ in range(rng.randint(1, 2))]
        self.kind = rng.choice(["sound", *ORDERS])
        rng.choice(orders)[rng.randrange(2)] = ORDERS[self.kind]
        self.errors = []
        titles = ["coarse family", "fine family"] if len(orders) > 1 else [""]
        self.blocks = [self.block(*one) for one in zip(titles, rng.sample([4, 6], 2), orders)]
        if len(orders) > 1 and rng.random() < 0.3:
            self.blocks = [("", self.blocks[0][1], self.blocks[0][2] + self.blocks[1][2])]

    def block(self, title, coarsest, orders):
        rng = self.random
        sides = [coarsest * 2 ** level for level in range(rng.randint(3, 5))]
        columns = [(self.size, [str(n * n) if self.size == "cells" else f"{1 / n:.5e}"
                                for n in sides])]
        for name, order in zip(self.names, orders):
            scale = 10 ** rng.uniform(-3, 0)
            errors = [float(f"{scale * n ** -order * (1 + 0.1 / n):.4e}") for n in sides]
            self.errors.append((name, errors))
            columns.append((name, [f"{error:.4e}" for error in errors]))
            if self.with_rates:
                rates = [f"{math.log2(a / b):.2f}" for a, b in zip(errors, errors[1:])]
                columns.append(("rate", ["", *rates]))
        extras = {"NbEdges": lambda n: str(2 * n * (n + 1)), "nu": lambda n: "0.01",
                  "wall time": lambda n: f"{0.01 * n * n:.2f}",
                  "iterations": lambda n: str(rng.randint(8, 12))}
        columns += [(name, [extras[name](n) for n in sides]) for name in self.extras]
        return title, [name for name, _ in columns], list(zip(*[cells for _, cells in columns]))


def judged_errors(polyrate):
    return [(column["name"], [case["measurements"][c]["value"] for case in series["cases"]])
            for study in polyrate.results()["studies"] for series in study["series"]
            for c, column in enumerate(study["columns"])]


def check(polyrate, layout, seed, misleading):
    """Returns whether the table was read."""
    study = Study(f"{layout} {seed}", misleading)
    text = LAYOUTS[layout](study.blocks)
    (polyrate.folder / "data.txt").write_text(text)
    done = polyrate("rates", "data.txt", "--expect", 2, *SIZES[study.size], "-o", "results",
                    status=None)
    story = text + done.stdout + done.stderr
    if done.returncode == 2 and misleading:
        return False
    assert done.returncode == (0 if study.kind == "sound" else 1), story
    assert sorted(judged_errors(polyrate)) == sorted(study.errors), story
    return True


@pytest.mark.parametrize("layout", LAYOUTS)
def test_plain_names_are_read_rightly(polyrate, layout):
    assert all(check(polyrate, layout, seed, False) for seed in range(10))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_misleading_names_are_read_rightly_or_refused(polyrate, layout):
    assert sum(check(polyrate, layout, seed, True) for seed in range(20)) >= 14
