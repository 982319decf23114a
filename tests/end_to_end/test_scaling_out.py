"""Shards, MPI ranks and the memory budget."""

import subprocess

import pytest

SUITE = """
    studies:
      - {name: norms, problem: line-interface, parameters: {lambda: [1e-3, 1e3]},
         mesh: heptagons, levels: 3..5, k: [1, 2]}
      - {name: points, problem: unit-source, mesh: triangles, levels: 1..3, k: 1,
         points: {centre: [0, 0]}, reference: {level: 4, k: 3}, expect: none}
"""


def assert_equal_to_serial(polyrate):
    polyrate("run", "suite.yaml", "-j1", "--no-cache", "-o", "serial")
    for study in ("norms", "points"):
        assert polyrate.rows(study) == polyrate.rows(study, "serial")


@pytest.fixture
def on_three_ranks(polyrate, mpirun):
    def launch(suite):
        polyrate.write("suite.yaml", suite)
        return mpirun("-np", 3, polyrate.program, "run", "suite.yaml", "--no-cache")
    return launch


def test_mpi_ranks_give_the_serial_results_once(polyrate, on_three_ranks):
    done = on_three_ranks(SUITE)
    assert done.returncode == 0, done.stderr
    assert_equal_to_serial(polyrate)
    serial = polyrate("run", "suite.yaml", "--no-cache")
    assert len(done.stdout.splitlines()) == len(serial.stdout.splitlines())


@pytest.mark.parametrize("change, status", [("k: [1, 2], expect: {energy: 9}", 1), ("k: -1", 2)])
def test_mpirun_passes_the_exit_status_on(on_three_ranks, change, status):
    assert on_three_ranks(SUITE.replace("k: [1, 2]", change)).returncode == status


def test_shards_split_the_cases_and_a_last_run_gathers_them(polyrate):
    polyrate.write("suite.yaml", SUITE)
    shards = [subprocess.Popen([polyrate.program, "run", "suite.yaml", "--shard", f"{i}/3"],
                               cwd=polyrate.folder, stdout=subprocess.PIPE, text=True)
              for i in (1, 2, 3)]
    taken = [int(shard.communicate()[0].split("took ")[1].split()[0]) for shard in shards]
    assert [shard.returncode for shard in shards] == [0, 0, 0]
    assert sum(taken) == 15 and min(taken) > 0
    assert not (polyrate.folder / "results/results.json").exists()
    polyrate("run", "suite.yaml")
    assert all(case["cached"] for study in polyrate.results()["studies"]
               for series in study["series"] for case in series["cases"])
    assert_equal_to_serial(polyrate)


@pytest.mark.parametrize("arguments", [
    "--shard 0/3", "--shard 4/3", "--shard 2", "--shard 1/2x", "--shard 1/2 --no-cache",
    "--memory 100", "--memory lots", "-j 0", "-j 1.5", "--only nrms", "--baseline-tolerance 1"])
def test_a_bad_option_is_named(polyrate, arguments):
    done = polyrate.run(SUITE, *arguments.split(), status=2)
    assert done.stderr.startswith(arguments.split()[0].replace("-j", "--jobs"))


@pytest.mark.parametrize("command", ["run", "check"])
@pytest.mark.parametrize("mesh, levels", [("heptagons", "1..30"), ("voronoi", "1..30"),
                                          ("{family: squares, base: 1000}", "9")])
def test_a_case_that_cannot_fit_is_refused_at_once(polyrate, command, mesh, levels):
    polyrate.write("suite.yaml",
                   f"studies: [{{name: s, problem: sine, mesh: {mesh}, levels: {levels}, k: 1}}]")
    done = polyrate(command, "suite.yaml", status=2)
    assert done.stderr.startswith("suite.yaml:1:") and "the budget is" in done.stderr


def test_check_shows_the_sizes_that_a_run_then_has(polyrate):
    polyrate.run(SUITE)
    lines = [line.split() for line in polyrate("check", "suite.yaml").stdout.splitlines()
             if line.startswith("norms")]
    assert [line[-4:-2] for line in lines] == [[row["cells"], row["dofs"]]
                                               for row in polyrate.rows("norms")]
    assert "needs about" in polyrate("check", "suite.yaml", "--memory", "1M", status=2).stderr
