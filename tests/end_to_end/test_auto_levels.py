"""`levels: auto` and `seeds`: refining until a verdict has settled, and judging many meshes."""

import math
import os
import shutil
import subprocess
import sys

import pytest

FRONT = "problem: sharp-front, mesh: triangles, k: 3"
PERTURBED = "problem: line-interface, levels: 3..5, k: 2, mesh: {family: perturbed, "
MIXED = """
    studies:
      - {name: a, problem: peak, mesh: heptagons, levels: auto, k: [1, 2], max_dofs: 1e5}
      - {name: b, problem: sine, mesh: {family: perturbed, seeds: 2}, levels: 3..5, k: 1}
      - {name: c, problem: line-interface, mesh: perturbed, levels: auto, k: 2}
    """


def run(polyrate, study, *arguments, status=0):
    polyrate.run(f"studies: [{{name: s, {study}}}]", *arguments, status=status)
    return polyrate.results()["studies"][0]["series"]


def levels(series):
    return [case["level"] for case in series["cases"]]


def numbers(results):
    return [(case["level"], case["seeds"], [one["value"] for one in case["measurements"]])
            for study in results["studies"] for series in study["series"]
            for case in series["cases"]]


def warnings(series):
    return " ".join(text for judgement in series["judgements"] for text in judgement["warnings"])


def test_levels_are_added_until_the_verdict_has_settled(polyrate):
    easy = run(polyrate, "problem: sine, mesh: triangles, k: 1, levels: auto")[0]
    assert levels(easy) == [2, 3, 4, 5] and not warnings(easy)
    # Level 6 is the first to pass, which is not enough.
    study = "problem: peak, mesh: heptagons, k: 1, levels: 3.."
    peak = run(polyrate, study + "auto")[0]
    assert levels(peak)[0] == 3 and levels(peak)[-1] > 6
    settled = numbers(polyrate.results())
    run(polyrate, study + str(levels(peak)[-1]), "--no-cache")
    assert numbers(polyrate.results()) == settled


def test_a_lost_order_settles_as_a_failure(polyrate):
    study = "problem: sine, mesh: heptagons, levels: auto, k: [2, 3], q: k-1"
    for series in run(polyrate, study, status=1):
        assert series["verdict"] == "fail" and levels(series)[-1] <= 6
    run(polyrate, study + ", expect_failure: true")


def test_max_dofs_ends_a_series_and_says_so(polyrate):
    series = run(polyrate, FRONT + ", levels: auto, max_dofs: 2e4", status=1)[0]
    assert series["verdict"] == "inconclusive" and "max_dofs" in warnings(series)
    assert 2e4 / 4.2 < series["cases"][-1]["dofs"] <= 2e4


def test_no_level_is_added_beyond_a_window(polyrate):
    assert levels(run(polyrate, FRONT + ", levels: auto, window: 2..5", status=1)[0])[-1] == 5


def test_a_higher_max_dofs_reuses_the_cache(polyrate):
    run(polyrate, FRONT + ", levels: auto, max_dofs: 2e4", status=1)
    cases = run(polyrate, FRONT + ", levels: auto, max_dofs: 8e4")[0]["cases"]
    assert [case["cached"] for case in cases] == [True] * 4 + [False]


def test_a_small_machine_gives_no_other_verdict(polyrate):
    series = run(polyrate, FRONT + ", levels: auto", "--memory", "40M", status=3)[0]
    assert "max_dofs" in series["cases"][-1]["failure"]


@pytest.mark.parametrize("study, cause", [
    ("mesh: squares, levels: auto, max_dofs: 10", "max_dofs"),
    ("mesh: squares, levels: 2..3, max_dofs: 1000", "levels: auto"),
    ("mesh: squares, levels: auto, vary: k", "over k"),
    ("mesh: squares, levels: [2, auto]", "3..auto"),
    ("mesh: squares, levels: 3.auto", "3..auto"),
    ("mesh: squares, levels: 0..auto", "levels"),
    ("mesh: {family: cut, seeds: 2}, levels: 2..3", "no option of the family"),
    ("mesh: {family: voronoi, seeds: 0}, levels: 2..3", "seeds")])
def test_what_cannot_be_refined_is_refused(polyrate, study, cause):
    suite = f"studies: [{{name: s, problem: sine, k: 1, {study}}}]"
    assert cause in polyrate.run(suite, status=2).stderr


def test_a_list_of_files_ends_with_its_last(polyrate):
    for level in range(2, 5):
        polyrate("mesh", "triangles", "--problem", "peak", "--level", level, "-o", f"{level}.vtu")
    series = run(polyrate, "problem: peak, k: 1, levels: auto, mesh: [2.vtu, 3.vtu, 4.vtu]",
                 status=1)[0]
    assert levels(series) == [1, 2, 3] and "no finer mesh" in warnings(series)


def test_a_reference_follows_the_last_level(polyrate):
    study = "problem: sine, mesh: squares, k: 1, errors: l2, reference: {k: 3}, levels: "
    last = levels(run(polyrate, study + "auto")[0])[-1]
    settled = numbers(polyrate.results())
    run(polyrate, study + f"2..{last}", "--no-cache")
    assert numbers(polyrate.results()) == settled


def test_robustness_compares_the_finest_level_that_all_series_have(polyrate):
    series = run(polyrate, "problem: peak, parameters: {alpha: [3, 100]}, mesh: triangles, k: 1, "
                 "errors: l2, levels: auto, robustness: 1000")
    common = min(len(one["cases"]) for one in series)
    assert common < max(len(one["cases"]) for one in series)
    mild, steep = (one["cases"][common - 1]["measurements"][0] for one in series)
    factor = steep["value"] / steep["scale"] / (mild["value"] / mild["scale"])
    assert f"factor of {factor:.3g}," in polyrate.results()["studies"][0]["checks"][0]["reason"]


def test_a_baseline_keeps_its_levels(polyrate):
    study = "problem: sine, mesh: squares, k: 1, levels: "
    run(polyrate, study + "2..6", "--save-baseline", "base.json")
    assert levels(run(polyrate, study + "auto", "--baseline", "base.json")[0])[-1] == 6


def test_an_outside_program_solves_each_level_once(polyrate):
    polyrate.write("solver.py", """\
        import sys
        level = int(sys.argv[1])
        print(level, file=open("calls", "a"))
        print("l2", 4.0 ** -level / (1 + 40 * 2.0 ** -level), file=open(sys.argv[2], "w"))
        print("dofs", 10 ** level, file=open(sys.argv[2], "a"))
        """)
    series = run(polyrate, "problem: sine, mesh: squares, k: 1, errors: l2, levels: auto, command: "
                 f"[{sys.executable}, solver.py, '{{level}}', '{{output}}']", "--allow-commands",
                 status=1)[0]
    # Its own count of unknowns, 1e6 on level 6, is what max_dofs bounds.
    assert levels(series) == [2, 3, 4, 5, 6]
    assert sorted(map(int, (polyrate.folder / "calls").read_text().split())) == levels(series)


def test_each_study_is_refined_on_its_own_meshes(polyrate):
    polyrate.run(MIXED, "--no-cache")
    together = polyrate.results()["studies"]
    for study in together:
        polyrate("run", "suite.yaml", "--no-cache", "--only", study["name"])
        assert numbers(polyrate.results()) == numbers({"studies": [study]})


def test_only_the_last_level_keeps_its_field(polyrate):
    run(polyrate, "problem: sine, mesh: squares, k: 1, levels: auto, fields: true")
    assert [path.name for path in polyrate.folder.glob("results/cases/s/*")] == ["k1-level5.vtu"]


def test_shards_fill_the_cache_with_every_level_and_seed(polyrate):
    polyrate.run(MIXED, "--no-cache")
    alone = numbers(polyrate.results())
    for shard in "123":
        polyrate("run", "suite.yaml", "--shard", f"{shard}/3")
    polyrate("run", "suite.yaml")
    assert numbers(polyrate.results()) == alone
    assert all(case["cached"] for study in polyrate.results()["studies"]
               for series in study["series"] for case in series["cases"])


@pytest.mark.skipif(not shutil.which("mpirun"), reason="needs mpirun")
def test_ranks_settle_on_the_same_levels(polyrate):
    polyrate.run(MIXED, "--no-cache")
    allow = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    done = subprocess.run(["mpirun", "--oversubscribe", "-n", "2", polyrate.program, "run",
                           "suite.yaml", "--no-cache", "-o", "ranks"], cwd=polyrate.folder,
                          env=os.environ | allow, capture_output=True, text=True, timeout=600)
    if "built without MPI" in done.stderr:
        pytest.skip("needs a build with MPI")
    assert done.returncode == 0, done.stderr
    assert numbers(polyrate.results("ranks")) == numbers(polyrate.results())


def test_seeds_give_the_root_mean_square_and_an_interval(polyrate):
    single = [run(polyrate, PERTURBED + f"seed: {seed}}}", status=None)[0] for seed in (1, 2, 3, 4)]
    assert [one["verdict"] for one in single] == ["inconclusive", "pass", "pass", "pass"]
    together = run(polyrate, PERTURBED + "seeds: 4}")[0]
    for level, case in enumerate(together["cases"]):
        squares = [one["cases"][level]["measurements"][0]["value"] ** 2 for one in single]
        assert case["measurements"][0]["value"] == pytest.approx(math.sqrt(sum(squares) / 4))
        assert case["seeds"] == 4
    interval = together["judgements"][0]["interval"]
    assert 2.5 < interval["low"] < 3 < interval["high"] < 3.5


def test_seeds_narrow_the_scatter_until_half_an_order_fails(polyrate):
    study = "problem: sine, levels: 3..5, k: 1, errors: l2, expect: 2.4, mesh: {family: perturbed"
    assert run(polyrate, study + "}", status=1)[0]["judgements"][0]["remedy"] == "more_seeds"
    assert run(polyrate, study + ", seeds: 8}", status=1)[0]["verdict"] == "fail"


def test_auto_adds_seeds_where_scatter_is_the_doubt(polyrate):
    series = run(polyrate, "problem: line-interface, mesh: perturbed, levels: auto, k: 2")[0]
    assert series["cases"][-1]["seeds"] > 1


def test_the_largest_cell_of_a_delaunay_mesh_does_not_fail_a_sound_solver(polyrate):
    if not shutil.which("gmsh"):
        pytest.skip("needs gmsh")
    polyrate.write("inclusion.geo", """\
        SetFactory("OpenCASCADE");
        Rectangle(1) = {-1, -1, 0, 2, 2};
        Disk(2) = {0, 0, 0, 0.55};
        BooleanFragments{Surface{1}; Delete;}{Surface{2}; Delete;}
        Mesh.MeshSizeMax = h;
        Mesh.MeshSizeMin = h;
        """)
    for h in ("0.2", "0.1", "0.05", "0.025"):
        subprocess.run(["gmsh", "-2", "-algo", "del2d", "-setnumber", "h", h, "inclusion.geo", "-o",
                        f"{h}.msh"], cwd=polyrate.folder, check=True, capture_output=True)
    polyrate.run("""
        problems: {wave: {domain: [-1, 1, -1, 1], regions: {u: sin(3*x)*cos(2*y)}}}
        x-all: &all {problem: wave, k: 3}
        studies:
          - {<<: *all, name: sound, mesh: [0.1.msh, 0.05.msh, 0.025.msh]}
          - {<<: *all, name: low, mesh: [0.2.msh, 0.1.msh, 0.05.msh], q: 2, expect_failure: true}
        """)
    # With Gmsh 4.8 the last rate is 3.80 by the largest cell, and 3.94 by the mean size.
    assert float(polyrate.rows("sound")[-1]["h"]) > 0.025
