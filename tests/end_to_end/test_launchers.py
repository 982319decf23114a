"""MPI ranks that differ, other people's MPI jobs, and launchers of another MPI."""

import json
import os
import shutil
import subprocess
import sys

import pytest

SUITE = "studies: [{name: a, problem: sine, mesh: squares, levels: 2..4, k: 1, errors: l2}]"
SQUARE = "OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n"
# With an argument it is a solver; with a command in INSIDE, its first rank runs that.
MPI_PROGRAM = r"""
    #include <mpi.h>
    #include <stdio.h>
    #include <stdlib.h>
    int main(int argc, char** argv) {
      int rank, size, status = 0;
      MPI_Init(&argc, &argv);
      MPI_Comm_rank(MPI_COMM_WORLD, &rank);
      MPI_Comm_size(MPI_COMM_WORLD, &size);
      if (rank == 0 && getenv("INSIDE")) status = system(getenv("INSIDE"));
      if (rank == 0 && argc > 1) fprintf(fopen(argv[1], "w"), "l2 1 dofs %d\n", size);
      MPI_Barrier(MPI_COMM_WORLD);
      MPI_Finalize();
      return status != 0;
    }
"""


@pytest.fixture(scope="module")
def mpi_program(tmp_path_factory):
    if not shutil.which("mpicc.openmpi"):
        pytest.skip("needs Open MPI")
    program = tmp_path_factory.mktemp("mpi") / "program"
    subprocess.run(["mpicc.openmpi", "-x", "c", "-", "-o", program], input=MPI_PROGRAM, text=True,
                   check=True)
    return program


def two_ranks(polyrate, mpirun, first, second):
    return mpirun("-np", 1, *first[:-1], polyrate.program, "run", *first[-1].split(), ":",
                  "-np", 1, *second[:-1], polyrate.program, "run", *second[-1].split())


@pytest.mark.parametrize("other, cause", [
    ("strict.yaml", "their suite"), ("suite.yaml --only a", "--only"),
    ("suite.yaml --baseline base.json", "--baseline"), ("suite.yaml --shard 1/2", "--shard")])
@pytest.mark.parametrize("order", [1, -1])
def test_ranks_that_differ_are_refused(polyrate, mpirun, other, cause, order):
    suite = SUITE.replace("}]", "}, {name: b, problem: sine, mesh: squares, levels: 2..4, k: 2}]")
    polyrate.write("strict.yaml", suite.replace("errors", "expect: 5, errors"))
    polyrate.run(suite, "--save-baseline", "base.json")
    done = two_ranks(polyrate, mpirun, *[["suite.yaml"], [other]][::order])
    assert done.returncode == 2 and f"ranks 0 and 1 differ in {cause}" in done.stderr
    assert "Passed" not in (polyrate.folder / "results/summary.md").read_text()


@pytest.mark.parametrize("keys, cause", [
    ("mesh: m.off", "a mesh file"), ("mesh: squares, command: [./solve, '{output}']", "folder")])
def test_equal_suites_beside_different_files_are_refused(polyrate, mpirun, keys, cause):
    for folder, mesh in ("a", SQUARE), ("b", SQUARE.replace("0 1 2 3", "1 2 3 0")):
        polyrate.write(f"{folder}/m.off", mesh)
        polyrate.write(f"{folder}/s.yaml", f"""
            problems: {{p: {{domain: [0, 1, 0, 1], regions: {{u: x}}}}}}
            studies: {{name: s, problem: p, levels: 1..2, k: 1, {keys}}}""")
    done = two_ranks(polyrate, mpirun, ["a/s.yaml --allow-commands"], ["b/s.yaml --allow-commands"])
    assert done.returncode == 2 and cause in done.stderr


def test_ranks_with_shards_of_their_own_solve_them_whole(polyrate, mpirun):
    polyrate.write("suite.yaml", SUITE)
    done = two_ranks(polyrate, mpirun, ["suite.yaml --shard 1/2"], ["suite.yaml --shard 2/2"])
    assert done.returncode == 0, done.stderr
    polyrate("run", "suite.yaml")
    assert all(case["cached"] for case in polyrate.results()["studies"][0]["series"][0]["cases"])


def test_without_mpi_each_rank_has_its_own_verdict(polyrate, mpirun):
    polyrate.write("good.yaml", SUITE)
    polyrate.write("bad.yaml", SUITE.replace("errors", "expect: 5, errors"))
    done = two_ranks(polyrate, mpirun, ["good.yaml --no-mpi -o a"], ["bad.yaml --no-mpi -o b"])
    assert done.returncode == 1 and "Failed" in (polyrate.folder / "b/summary.md").read_text()


@pytest.mark.parametrize("flag", ["", "--no-mpi"])
def test_a_rank_of_another_program_can_run_us(polyrate, mpirun, mpi_program, flag):
    polyrate.write("suite.yaml", SUITE)
    done = mpirun("-np", 2, mpi_program, INSIDE=f"'{polyrate.program}' run suite.yaml {flag}; exit")
    assert done.returncode == 0 and len(polyrate.rows("a")) == 3, done.stderr
    assert ("--no-mpi" in done.stderr) == (flag == "")


@pytest.mark.parametrize("ranks, launcher", [(1, []), (2, []), (2, ["mpirun.openmpi", "-np", "2"])])
def test_an_mpi_solver_gets_a_job_of_its_own(polyrate, mpirun, mpi_program, ranks, launcher):
    command = json.dumps([*launcher, str(mpi_program), "{output}"])
    polyrate.write("suite.yaml", SUITE.replace("2..4", "1").replace(
        "errors", f"expect: none, command: {{run: {command}, time_limit: 100}}, errors"))
    done = mpirun("-np", ranks, polyrate.program, "run", "suite.yaml", "--allow-commands")
    assert done.returncode == 0, done.stdout + done.stderr
    assert polyrate.rows("a")[0]["dofs"] == ("2" if launcher else "1")


def test_a_program_keeps_the_users_settings_but_not_the_launchers(polyrate):
    polyrate.write("solver.py", "import os, sys; print(*os.environ); "
                                "open(sys.argv[1], 'w').write('l2 1')")
    command = json.dumps([sys.executable, "solver.py", "{output}"])
    kept = {"OMPI_MCA_btl", "PMIX_MCA_gds", "SLURM_JOB_ID", "OMP_NUM_THREADS"}
    dropped = {"PMI_SIZE", "PMI_RANK", "PMIX_NAMESPACE", "SLURM_STEP_ID", "OMPI_MCA_ess"}
    polyrate.run(SUITE.replace("errors", f"expect: none, command: {command}, errors"),
                 "--allow-commands", env={**os.environ, **dict.fromkeys(kept | dropped, "1")})
    seen = set(next(polyrate.folder.rglob("stdout.log")).read_text().split())
    assert kept <= seen and not dropped & seen


@pytest.mark.parametrize("arguments, status", [("", 2), ("--shard 1/1", 0), ("--no-mpi", 0)])
def test_the_launcher_of_another_mpi_is_refused_with_advice_that_works(polyrate, mpi_environment,
                                                                       arguments, status):
    if not shutil.which("mpiexec.hydra"):
        pytest.skip("needs MPICH's launcher")
    polyrate.write("suite.yaml", SUITE)
    done = subprocess.run(["mpiexec.hydra", "-launcher", "fork", "-hosts", "127.0.0.1", "-n", "2",
                           polyrate.program, "run", "suite.yaml", *arguments.split()],
                          cwd=polyrate.folder, env=mpi_environment, capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, timeout=300)
    assert done.returncode == status, done.stderr
    assert status == 0 or ("--shard" in done.stderr and "--no-mpi" in done.stderr)


@pytest.mark.parametrize("launched", [True, False])
def test_a_binding_to_one_core_is_mentioned_under_a_launcher(polyrate, launched):
    if os.cpu_count() < 2:
        pytest.skip("needs two cores")
    done = polyrate.run(SUITE, env=dict(os.environ, **{"PMI_SIZE": "1"} if launched else {}),
                        preexec_fn=lambda: os.sched_setaffinity(0, {min(os.sched_getaffinity(0))}))
    assert ("--bind-to none" in done.stderr) == launched
