"""The module as a guest in someone's process: the GIL, Ctrl-C, threads and MPI."""

import os
import signal
import subprocess
import sys
import threading
import time

import pytest

import polyrate as pr

STUDY = {"name": "s", "problem": "sine", "mesh": "triangles", "levels": "2..5", "k": [1, 2, 3]}


def waiting_suite(folder):
    """Its one program says when it has started, and waits for a file."""
    script = f"cd '{folder}'; echo $$ > pid; until [ -e go ]; do sleep 0.01; done; echo e $0"
    command = {"run": ["sh", "-c", script, "{h}"], "time_limit": 60}
    return {"studies": {"name": "s", "command": command, "columns": "e", "levels": "1..3",
                        "expect": 1}}


def once_started(folder, action):
    def watch():
        while not (folder / "pid").exists() or not (folder / "pid").read_text():
            time.sleep(0.01)
        action()
    threading.Thread(target=watch, daemon=True).start()


def test_other_python_threads_run_meanwhile(tmp_path):
    once_started(tmp_path, (tmp_path / "go").touch)
    assert pr.run(waiting_suite(tmp_path), allow_commands=True, output=tmp_path / "results")


def test_ctrl_c_stops_a_case_that_would_not_end(tmp_path):
    once_started(tmp_path, lambda: os.kill(os.getpid(), signal.SIGINT))
    done = []
    with pytest.raises(KeyboardInterrupt):
        pr.run(waiting_suite(tmp_path), allow_commands=True, output=tmp_path / "results",
               threads=1, progress=lambda *case: done.append(case))
    assert done == [] and len(list(tmp_path.glob("results/cases/s/*"))) == 1
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


def test_an_interrupted_run_leaves_only_sound_cases_in_the_cache(tmp_path):
    def interrupt(done, total, label):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pr.run({"studies": STUDY}, cache=tmp_path, progress=interrupt, threads=2)
    assert 0 < sum(path.is_file() for path in tmp_path.rglob("*")) < 12
    assert pr.run({"studies": STUDY}, cache=tmp_path).to_latex() == pr.run(
        {"studies": STUDY}).to_latex()


def test_ctrl_c_in_a_solver_stops_the_run():
    calls = []

    def solver(case):
        calls.append(case)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pr.run({"studies": STUDY}, solver)
    assert len(calls) == 1


def test_the_threads_and_mpi_of_the_host_are_left_alone(tmp_path):
    script = """if True:
        import ctypes, os, signal
        blas, openmp = ctypes.CDLL("libopenblas.so.0"), ctypes.CDLL("libgomp.so.1")
        blas.openblas_set_num_threads(2)
        openmp.omp_set_num_threads(3)

        def state():
            return (blas.openblas_get_num_threads(), openmp.omp_get_max_threads(),
                    openmp.omp_get_max_active_levels(), os.sched_getaffinity(0), dict(os.environ),
                    signal.getsignal(signal.SIGINT))

        before = state()
        import polyrate
        assert polyrate.run("paper", only="table-01") and state() == before
        assert polyrate.solve("sine", "squares", 5).dofs and state() == before
        assert polyrate.run(
            {"studies": {"name": "s", "columns": "e", "levels": "1..3", "expect": 1}},
            lambda case: case.h if state() == before else None)
        assert "libmpi" not in open("/proc/self/maps").read()"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=tmp_path)
