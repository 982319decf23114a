"""Fixtures for the tests that start MPI jobs."""

import os
import shutil
import subprocess

import pytest


@pytest.fixture
def mpi_environment():
    """Keeps Open MPI on the loopback interface, and lets root use it on few cores."""
    # Open MPI keeps memory until the end, which a leak checker would count against us.
    return dict(os.environ, OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                OMPI_MCA_btl="self,tcp", OMPI_MCA_btl_tcp_if_include="lo", OMPI_MCA_pml="ob1",
                OMPI_MCA_oob_tcp_if_include="lo", OMPI_MCA_rmaps_base_oversubscribe="1",
                OMPI_MCA_odls_base_sigkill_timeout="0", ASAN_OPTIONS="detect_leaks=0")


@pytest.fixture
def mpirun(polyrate, mpi_environment):
    """Runs Open MPI's launcher with these arguments, and these further variables."""
    libraries = subprocess.run(["ldd", polyrate.program], capture_output=True, text=True).stdout
    if not shutil.which("mpirun.openmpi") or "libmpi.so" not in libraries:
        pytest.skip("needs Open MPI and a build with it")

    def launch(*arguments, **variables):
        return subprocess.run(["mpirun.openmpi", *map(str, arguments)], cwd=polyrate.folder,
                              env={**mpi_environment, **variables}, capture_output=True, text=True,
                              timeout=120)
    return launch
