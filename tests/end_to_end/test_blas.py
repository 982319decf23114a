"""Each build of OpenBLAS, the threads of a program that links us, and a tight address space."""

import os
import re
import resource
import subprocess
from pathlib import Path

import pytest

SUITE = """
    studies:
      - {name: s, problem: line-interface, parameters: {lambda: [1, 2]}, mesh: squares,
         levels: 4..6, k: [2, 3]}
"""
HOST = r"""
    #include <cstdio>
    #include <omp.h>
    #include <polyrate/polyrate.hpp>
    extern "C" int openblas_get_num_threads();
    extern "C" void openblas_set_num_threads(int);
    void show() {
      int team = 0;
    #pragma omp parallel
    #pragma omp single
      team = omp_get_num_threads();
      std::printf("%d %d %d\n", team, omp_get_max_active_levels(), openblas_get_num_threads());
    }
    int main() {
      openblas_set_num_threads(3);
      omp_set_num_threads(3);
      omp_set_max_active_levels(2);
      show();
      namespace api = polyrate::api;
      api::Region region;
      region.a = 1.0;
      region.f = [](double, double) { return 1.0; };
      const api::Problem problem{{0, 1, 0, 1}, {region}};
      static_cast<void>(api::solve(problem, api::make_mesh("squares", problem, 5), {2}));
      show();
      if (!api::run_suite("smoke").passed) return 1;
      show();
    }
"""

pytestmark = pytest.mark.skipif(bool(os.environ.get("POLYRATE_SANITIZE")),
                                reason="sanitizers need their runtime first, and a vast space")


@pytest.fixture(params=["pthread", "openmp", "serial"])
def with_build(request, polyrate):
    """An environment that loads one of Debian's builds, whichever the system has chosen."""
    folder = next(Path("/usr/lib").glob(f"*/openblas-{request.param}"), None)
    if folder is None:
        pytest.skip(f"needs libopenblas0-{request.param}")
    # The OpenMP build maps a buffer for each thread as it loads, so machines must count alike.
    environment = dict(os.environ, LD_LIBRARY_PATH=str(folder), OMP_NUM_THREADS="2")
    assert str(folder) in subprocess.check_output(["ldd", polyrate.program], env=environment,
                                                  text=True)
    return environment


@pytest.fixture(scope="module")
def host(tmp_path_factory, source, build):
    program = tmp_path_factory.mktemp("host") / "host"
    library = build / "studies/api"
    subprocess.run(["g++", "-std=c++17", "-fopenmp", f"-I{source}/studies/api/include", "-x", "c++",
                    "-", "-o", program, f"-L{library}", f"-Wl,-rpath,{library}", "-lpolyrate",
                    "-lopenblas"], input=HOST, text=True, check=True)
    return program


def test_every_build_gives_the_same_numbers_on_any_threads(polyrate, with_build):
    for threads in 1, 3:
        polyrate.run(SUITE, "--no-cache", "-j", threads, "-o", threads, env=with_build, timeout=200)
    assert polyrate.rows("s", "1") == polyrate.rows("s", "3")


def test_a_host_keeps_its_threads(polyrate, host, with_build):
    lines = subprocess.check_output([host], env=with_build, cwd=polyrate.folder, text=True,
                                    timeout=200).splitlines()
    assert lines[0].startswith("3 2 ") and lines == [lines[0]] * 3


@pytest.mark.parametrize("kind", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
@pytest.mark.parametrize("budget", [[], ["--memory", "9G"]])
def test_a_tight_address_space_ends_in_an_answer_or_an_error(polyrate, kind, budget):
    statuses = []
    for limit in (megabytes << 20 for megabytes in (220, 260, 300, 400, 2000)):
        done = polyrate.run(SUITE.replace("4..6, k: [2, 3]", "4..6, k: 2"), "--no-cache", "-j2",
                            *budget, status=None, timeout=200,
                            preexec_fn=lambda: resource.setrlimit(kind, (limit, limit)))
        statuses.append(done.returncode)
        assert done.returncode == 0 or (done.returncode in (2, 3) and re.search(
            "memory", done.stdout + done.stderr)), (limit, done.stderr)
    assert statuses[-1] == 0
