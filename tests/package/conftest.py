"""What the tests of each way of installing share."""

import re
import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def cache(build):
    """The CMake variables of the build under test."""
    return dict(re.findall(r"^(\w+):\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.M))


@pytest.fixture(scope="session")
def origin(source, tmp_path_factory):
    """A git repository of the working tree, without its tests."""
    folder = tmp_path_factory.mktemp("origin")
    for name in ("cmake", "core", "docs", "manufactured", "reports", "studies", "tools"):
        shutil.copytree(source / name, folder / name)
    for name in ("CMakeLists.txt", "MANIFEST.in", "README.md", "pyproject.toml", "setup.py"):
        shutil.copy(source / name, folder)
    git = ("git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid",
           "-c", "commit.gpgsign=false")
    for step in (("init", "-b", "main"), ("add", "."), ("commit", "-m", "The working tree")):
        subprocess.run([*git, *step], check=True, capture_output=True)
    return folder


@pytest.fixture(scope="session")
def same_settings(source, build, cache):
    """Options of CMake with which ccache has every object already; else those of a quick build."""
    if "ccache" not in cache.get("CMAKE_CXX_COMPILER_LAUNCHER", "") or build.parent != source:
        return ["-DCMAKE_BUILD_TYPE=Unoptimised"]
    return [f"-D{name}={cache[name]}" for name in (
        "POLYRATE_NATIVE", "POLYRATE_MPI", "POLYRATE_WERROR", "POLYRATE_QUICK", "POLYRATE_UNITY",
        "POLYRATE_MULTIGRID", "CMAKE_BUILD_TYPE", "CMAKE_CXX_COMPILER")]
