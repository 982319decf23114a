"""Multigrid must give the direct solver's numbers, in a count of iterations that stays flat."""

import os
import shutil
import subprocess
import sys

import pytest

PROBLEMS = """
problems:
  floating:
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 1}
    regions:
      - {name: inner, where: abs(x) < 1/3 and abs(y) < 1/3, a: lambda,
         u: 2 + sin(2*x + y)/(1 + lambda)}
      - {name: outer, a: 1, u: exp(x)*cos(2*y)}
  floating-3d:
    domain: [-1, 1, -1, 1, -1, 1]
    parameters: {lambda: 1}
    regions:
      - {name: inner, where: abs(x) < 1/3 and abs(y) < 1/3 and abs(z) < 1/3, a: lambda,
         u: 2 + sin(2*x + y - z)/(1 + lambda)}
      - {name: outer, a: 1, u: exp(x)*cos(2*y + z)}
studies:
"""
CONTRASTS = "parameters: {lambda: [1e-8, 1e8]}"
SMALL = "problem: sine, mesh: triangles, levels: 4, k: 2, expect: none"


@pytest.fixture
def engine(build):
    if not (build / "libexec/polyrate/polyrate-hypre").exists():
        pytest.skip("needs the engine that 'make multigrid' builds")


def suite(*studies):
    return PROBLEMS + "".join(f"  - {{name: s{i}, figures: false, {keys}}}\n"
                              for i, keys in enumerate(studies))


def cases_of(polyrate, study=0, output="results"):
    return [case for series in polyrate.results(output)["studies"][study]["series"]
            for case in series["cases"]]


def moved(polyrate, engine_script=None):
    """Runs a copy of the program, which has no engine or this one."""
    folder = polyrate.folder / "a/b/bin"
    folder.mkdir(parents=True)
    polyrate.program = shutil.copy(polyrate.program, folder)
    if engine_script:
        polyrate.write("a/b/libexec/polyrate/polyrate-hypre", engine_script).chmod(0o755)


@pytest.mark.parametrize("keys", [
    f"problem: floating, {CONTRASTS}, mesh: heptagons, levels: 3, k: [1, 3]",
    f"problem: floating, {CONTRASTS}, mesh: voronoi, levels: 3, k: [0, 2], method: hho",
    f"problem: floating, {CONTRASTS}, mesh: crowns, levels: 3, k: 2, q: 1, method: stabilized",
    f"problem: square-inclusion, {CONTRASTS}, mesh: triangles, levels: 4, k: 3",
    f"problem: floating-3d, {CONTRASTS}, mesh: dented, levels: 2, k: 1",
    f"problem: floating-3d, {CONTRASTS}, mesh: tetrahedra, levels: 2, k: 2, method: hho",
    "problem: fvca6-2, mesh: voronoi, levels: 2, k: 1, method: hho",
    "problem: mixed-boundary, mesh: hexagons, levels: 4, k: 2",
    "problem: circle, mesh: {family: cut, curved: true}, levels: 3, k: 2",
    "problem: sine, mesh: squares, levels: 3, k: 9",
    "problem: sine, mesh: {family: kershaw, base: 72}, levels: 1, k: 1",
    "problem: sine, mesh: {family: squares, base: 1}, levels: 1..2, k: 1",
])
def test_errors_are_the_direct_solvers(polyrate, engine, keys):
    polyrate.run(suite(*(f"{keys}, expect: none, errors: [l2, energy, max], linear_solver: {name}"
                         for name in ("direct", "multigrid"))))
    for direct, iterated in zip(cases_of(polyrate, 0), cases_of(polyrate, 1), strict=True):
        assert (direct["linear_solver"], direct["iterations"]) == ("direct", 0)
        assert (iterated["linear_solver"], iterated["fallback"]) == ("multigrid", "")
        assert iterated["dofs"] == direct["dofs"]
        for theirs, ours in zip(direct["measurements"], iterated["measurements"], strict=True):
            assert ours["value"] == pytest.approx(theirs["value"], rel=1e-5,
                                                  abs=theirs["floor"] / 16)
            assert ours["floor"] == pytest.approx(theirs["floor"], rel=0.5, abs=0)


@pytest.mark.parametrize("keys", [
    f"problem: floating, {CONTRASTS}, mesh: heptagons, levels: [3, 6], k: 2",
    f"problem: floating-3d, {CONTRASTS}, mesh: cubes, levels: [3, 4], k: 1, method: hho",
])
def test_iterations_stay_flat(polyrate, engine, keys):
    polyrate.run(suite(f"{keys}, expect: none, errors: [l2], linear_solver: multigrid"))
    counts = [case["iterations"] for case in cases_of(polyrate)]
    for coarse, fine in zip(counts[::2], counts[1::2]):
        assert 0 < fine <= min(coarse + 5, 32)


def test_polynomials_are_exact(polyrate, engine):
    polyrate.run(suite(*(f"{keys}, linear_solver: multigrid" for keys in [
        "problem: polynomial, mesh: heptagons, levels: 4..5, k: [2, 4]",
        "problem: piecewise-polynomial, mesh: voronoi, levels: 3..4, k: 3, method: stabilized",
        "problem: polynomial-3d, mesh: dented, levels: 1..2, k: 2"])))
    assert {judgement["verdict"] for study in polyrate.results()["studies"]
            for series in study["series"] for judgement in series["judgements"]} == {"exact"}


def test_threads_change_no_bit(polyrate, engine):
    text = suite(f"problem: floating, {CONTRASTS}, mesh: triangles, levels: [3, 6], k: 2, "
                 "expect: none, linear_solver: multigrid")
    numbers = []
    for threads in (1, 3):
        polyrate.run(text, "--no-cache", "-j", threads)
        numbers.append([(case["iterations"], case["measurements"]) for case in cases_of(polyrate)])
    assert numbers[0] == numbers[1]


def test_auto_goes_by_size_and_the_table_says_so(polyrate, engine):
    done = polyrate.run(suite("problem: sine-3d, mesh: cubes, levels: [2, 4], k: 2, method: hho, "
                              "expect: none, errors: [l2]"))
    small, large = cases_of(polyrate)
    assert (small["linear_solver"], large["linear_solver"]) == ("direct", "multigrid")
    assert f"multigrid, {large['iterations']} it." in done.stdout


def test_the_papers_suite_stays_direct(paper_run):
    assert {case["linear_solver"] for study in range(len(paper_run.results()["studies"]))
            for case in cases_of(paper_run, study)} == {"direct"}


def test_without_the_engine_auto_is_direct_and_multigrid_says_what_to_install(polyrate):
    moved(polyrate)
    polyrate.run(suite("problem: sine-3d, mesh: cubes, levels: 4, k: 1, expect: none"))
    assert cases_of(polyrate)[0]["linear_solver"] == "direct"
    done = polyrate.run(suite(SMALL + ", linear_solver: multigrid"), status=2)
    assert "suite.yaml:" in done.stderr and "make multigrid" in done.stderr


def test_a_broken_engine_gives_way_to_the_direct_solver(polyrate):
    moved(polyrate, "#!/bin/sh\nexit 7\n")
    done = polyrate.run(suite(SMALL + ", linear_solver: multigrid", SMALL))
    fallen, direct = cases_of(polyrate, 0)[0], cases_of(polyrate, 1)[0]
    assert fallen["linear_solver"] == "direct" and "status 7" in fallen["fallback"]
    assert fallen["measurements"] == direct["measurements"]
    assert "warning:" in done.stdout and fallen["fallback"] in done.stdout


def test_a_stall_gives_way_too(polyrate, engine):
    keys = "problem: fvca6-3, mesh: tetrahedra, levels: 3, k: 2, method: hho, expect: none"
    polyrate.run(suite(keys, keys + ", linear_solver: multigrid"))
    fallen, asked_for = cases_of(polyrate, 0)[0], cases_of(polyrate, 1)[0]
    assert fallen["linear_solver"] == "direct" and "gained no digit" in fallen["fallback"]
    # Where it was asked for it goes on, and being slow makes it no less accurate.
    assert asked_for["linear_solver"] == "multigrid"
    for theirs, ours in zip(fallen["measurements"], asked_for["measurements"], strict=True):
        assert abs(ours["value"] - theirs["value"]) <= theirs["floor"]


def test_the_case_fails_if_the_direct_solver_does_not_fit(polyrate):
    moved(polyrate, "#!/bin/sh\nexit 7\n")
    text = suite("problem: sine-3d, mesh: cubes, levels: 5, k: 1, expect: none")
    done = polyrate.run(text, "--memory", "400M", status=3)
    assert "multigrid gave up" in done.stdout and "--memory" in done.stdout


def test_the_engine_shares_no_temporary_folder(polyrate, engine):
    not_a_folder = polyrate.folder / "file"
    not_a_folder.write_text("")
    polyrate.run(suite(SMALL + ", linear_solver: multigrid"),
                 env=dict(os.environ, TMPDIR=str(not_a_folder)))
    assert cases_of(polyrate)[0]["linear_solver"] == "multigrid"


def test_each_rank_of_a_job_solves_its_own_cases(polyrate, engine, mpirun):
    text = suite("problem: sine, mesh: triangles, levels: 2..5, k: 2, linear_solver: multigrid")
    polyrate.run(text, "-o", "alone")
    done = mpirun("-np", 2, polyrate.program, "run", "suite.yaml")
    assert done.returncode == 0, done.stdout + done.stderr
    for alone, dealt in zip(cases_of(polyrate, output="alone"), cases_of(polyrate), strict=True):
        assert dealt["linear_solver"] == "multigrid"
        assert dealt["measurements"] == alone["measurements"]


def test_a_slurm_steps_variables_do_not_reach_the_engine(polyrate, engine):
    step = dict(SLURM_JOBID="7", SLURM_JOB_ID="7", SLURM_STEP_ID="0", SLURM_STEPID="0",
                SLURM_NTASKS="1", SLURM_PROCID="0", SLURM_NODELIST="localhost")
    polyrate.run(suite(SMALL + ", linear_solver: multigrid"), env={**os.environ, **step})
    assert cases_of(polyrate)[0]["linear_solver"] == "multigrid"


def test_a_host_keeps_its_mpi_to_start(polyrate, engine, mpirun):
    pytest.importorskip("mpi4py")
    polyrate.write("suite.yaml", suite(SMALL + ", linear_solver: multigrid"))
    polyrate.write("host.py", """
        import os
        import polyrate
        polyrate.run("suite.yaml", output="results" + os.environ["OMPI_COMM_WORLD_RANK"])
        assert "HYPRE" not in open("/proc/self/maps").read()
        from mpi4py import MPI
        assert MPI.COMM_WORLD.allreduce(1) == 2""")
    done = mpirun("-np", 2, sys.executable, "host.py")
    assert done.returncode == 0, done.stdout + done.stderr
    assert cases_of(polyrate, output="results1")[0]["linear_solver"] == "multigrid"


def test_the_engine_says_that_it_is_not_for_use_by_hand(build, engine):
    done = subprocess.run([build / "libexec/polyrate/polyrate-hypre"], stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, timeout=60)
    assert done.returncode == 2 and "starts this program itself" in done.stderr
