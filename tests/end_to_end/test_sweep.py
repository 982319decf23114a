"""A part of the sweep over problems and families behind the figures in docs/evidence.md."""

import collections
import itertools

import pytest
import yaml

PROBLEMS = ["line-interface", "rotating-anisotropy", "sharp-front", "peak", "l-shape"]
FAMILIES = ["triangles", "heptagons", "perturbed", "agglomerated"]


def sweep(polyrate, problems=PROBLEMS, families=FAMILIES, **keys):
    """Every series of each problem on each family."""
    studies = [{"name": f"{problem}-{family}", "problem": problem, "mesh": family, **keys}
               for problem, family in itertools.product(problems, families)]
    polyrate.run(yaml.safe_dump({"studies": studies}), "--no-cache", status=None)
    return [series for study in polyrate.results()["studies"] for series in study["series"]]


def verdicts(judgements):
    return collections.Counter(judgement["verdict"] for judgement in judgements)


def test_a_sound_solver_does_not_fail(polyrate):
    series = sweep(polyrate, levels="2..5", k="1..3", errors=["l2_projection", "energy", "max"],
                   points={"p": [0.3, 0.7]})
    assert len(series) == 60
    norms = [judgement for one in series for judgement in one["judgements"][:2]]
    assert verdicts(norms)["fail"] == 0
    # Nearly every last rate that meets the order still passes.
    met = [judgement for one in series
           for judgement, expected in zip(one["judgements"][:2], one["expectations"])
           if judgement["rates"][-1] >= expected["order"] - 0.15]
    assert len(met) > 80 and verdicts(met)["pass"] >= 0.98 * len(met)
    pointwise = [judgement for one in series for judgement in one["judgements"][2:]]
    assert verdicts(pointwise)["fail"] < 0.02 * len(pointwise)


def test_a_sound_solver_passes_with_automatic_levels(polyrate):
    series = sweep(polyrate, ["rotating-anisotropy", "peak"], ["triangles", "perturbed"],
                   levels="auto", k="1..2", max_dofs=100000)
    assert verdicts(series) == {"pass": 8}


@pytest.mark.parametrize("levels, families", [("2..5", FAMILIES), ("auto", FAMILIES[:2])])
def test_a_lost_order_never_passes_and_mostly_fails(polyrate, levels, families):
    problems = ["line-interface", "rotating-anisotropy", "mixed-boundary"]
    found = verdicts(sweep(polyrate, problems, families, levels=levels, k="2..3", q="k-1"))
    assert found["pass"] == 0 and found["fail"] >= 0.9 * found.total()
