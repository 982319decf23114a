"""Whole cases, which MPI ranks take as they come free."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

MIXED = """
    studies:
      - {name: grows, problem: sine, mesh: voronoi, levels: auto, k: 1, max_dofs: 6000}
      - {name: seeds, problem: sine, mesh: {family: perturbed, seeds: 3}, levels: 2..3, k: [1, 2],
         expect: none}
      - {name: referred, problem: unit-source, mesh: squares, levels: 1..3, k: [1, 2],
         points: {centre: [0, 0]}, reference: {level: 4, k: 3}, expect: none}
"""
# The finest case ends only after all the others, and only once the file `go` exists.
PATIENT_SOLVER = """
    import os, sys, time
    level, output = sys.argv[1:]
    awaited = ["go"] + [f"done{i}" for i in range(1, 6)] if level == "6" else []
    while not all(map(os.path.exists, awaited)):
        time.sleep(0.02)
    open(output, "w").write("l2 1")
    open(f"done{level}", "w").close()
"""


def cases(polyrate, folder="results"):
    results = json.loads((polyrate.folder / folder / "results.json").read_text())
    return [case for study in results["studies"] for series in study["series"]
            for case in series["cases"]]


def numbers(polyrate, folder="results"):
    return [{key: value for key, value in case.items() if key not in ("seconds", "cached")}
            for case in cases(polyrate, folder)]


@pytest.fixture
def patient_suite(polyrate):
    polyrate.write("solver.py", PATIENT_SOLVER)
    command = json.dumps([sys.executable, "solver.py", "{level}", "{output}"])
    polyrate.write("suite.yaml", f"""
        studies:
          - {{name: outside, levels: 1..6, errors: l2, expect: none,
             command: {{run: {command}, time_limit: 60}}, inputs: [solver.py]}}""")
    return [polyrate.program, "run", "suite.yaml", "--allow-commands", "-j1"]


def test_growing_series_seeds_and_references_have_the_serial_bits(polyrate, mpirun):
    polyrate.write("suite.yaml", MIXED)
    serial = subprocess.run([polyrate.program, "run", "suite.yaml", "-j1", "-o", "serial"],
                            cwd=polyrate.folder, capture_output=True, text=True)
    for cached in False, True:
        done = mpirun("-np", 3, polyrate.program, "run", "suite.yaml", "-j2")
        assert done.returncode == serial.returncode < 2, done.stderr
        assert numbers(polyrate) == numbers(polyrate, "serial")
        assert {case["cached"] for case in cases(polyrate)} == {cached}


def test_ranks_fill_a_shard_together(polyrate, mpirun):
    polyrate.write("suite.yaml", MIXED.replace("max_dofs: 6000", "max_dofs: 6000, expect: none"))
    done = mpirun("-np", 2, polyrate.program, "run", "suite.yaml", "--shard", "1/2")
    assert done.returncode == 0 and done.stdout.count("Shard 1/2") == 1, done.stderr
    polyrate("run", "suite.yaml", "--shard", "2/2")
    polyrate("run", "suite.yaml")
    assert all(case["cached"] for case in cases(polyrate))


def test_one_rank_takes_all_the_rest_while_the_other_is_busy(polyrate, mpirun, patient_suite):
    polyrate.write("go", "")
    done = mpirun("-np", 2, *patient_suite)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "6/6 cases" in done.stderr


@pytest.mark.parametrize("victim", [0, 1])
def test_a_rank_that_dies_ends_the_job_and_leaves_the_cache(polyrate, mpirun, mpi_environment,
                                                            patient_suite, victim):
    job = subprocess.Popen(["mpirun.openmpi", "-np", "2", *map(str, patient_suite)],
                           cwd=polyrate.folder, stderr=subprocess.PIPE, text=True,
                           env={**mpi_environment, "OMPI_MCA_odls_base_sigkill_timeout": "1"})
    try:
        deadline = time.monotonic() + 60
        while len(list(polyrate.folder.glob("results/.cache/[0-9a-f]*"))) < 5:
            assert job.poll() is None and time.monotonic() < deadline
            time.sleep(0.02)
        ranks = sorted(int(pid) for thread in Path(f"/proc/{job.pid}/task").iterdir()
                       for pid in (thread / "children").read_text().split())
        os.kill(ranks[victim], signal.SIGKILL)
        errors = job.communicate(timeout=60)[1]
    finally:
        job.terminate()
    assert job.returncode > 2 and "Finished cases are in the cache" in errors
    assert not (polyrate.folder / "results/results.json").exists()
    polyrate.write("go", "")
    polyrate(*patient_suite[1:])
    assert [case["cached"] for case in cases(polyrate)] == [True] * 5 + [False]
