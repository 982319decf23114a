"""pip, in virtual environments that see the system's packages, and with no index."""

import os
import shlex
import shutil
import subprocess
import sys
import zipfile

import pytest

pytestmark = pytest.mark.skipif(bool(os.environ.get("POLYRATE_SANITIZE")),
                                reason="a build with sanitizers is not for installing")

OFFLINE = ("--no-build-isolation", "--no-index", "--no-cache-dir", "--disable-pip-version-check")


class Environment:
    def __init__(self, folder, cmake_arguments):
        self.folder = folder
        self.bin = folder / "venv/bin"
        self.variables = dict(os.environ, CMAKE_ARGS=shlex.join(cmake_arguments))
        del self.variables["PYTHONPATH"]
        # The system's pip serves, and copying it would take seconds.
        self.run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")

    def run(self, *command, succeeds=True):
        done = subprocess.run(command, cwd=self.folder, env=self.variables, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert (done.returncode == 0) == succeeds, done.stdout
        return done.stdout

    def python(self, *arguments, **options):
        return self.run(self.bin / "python", *arguments, **options)

    def assert_polyrate_works(self):
        assert self.python("-c", "import polyrate; polyrate.run('paper').assert_passed(); "
                           "print(polyrate.__file__)").startswith(str(self.folder / "venv"))
        self.run(self.bin / "polyrate", "run", "paper", "--no-cache")
        assert (self.folder / "results/table-15.tex").exists()


def test_pip_installs_from_git(origin, same_settings, tmp_path):
    venv = Environment(tmp_path, same_settings)
    venv.python("-m", "pip", "install", *OFFLINE, f"git+{origin.as_uri()}")
    venv.assert_polyrate_works()


def test_a_wheel_installs_without_its_sources(origin, same_settings, build, tmp_path):
    venv = Environment(tmp_path, same_settings)
    checkout = shutil.copytree(origin, tmp_path / "checkout")
    venv.python("-m", "pip", "wheel", *OFFLINE, "--no-deps", checkout)
    shutil.rmtree(checkout)
    [wheel] = tmp_path.glob("polyrate-*.whl")
    assert {"polyrate/py.typed", "polyrate/_polyrate.pyi"} <= set(zipfile.ZipFile(wheel).namelist())
    venv.python("-m", "pip", "install", *OFFLINE, wheel)
    venv.assert_polyrate_works()

    (tmp_path / "test_s.yaml").write_text(
        "studies: {name: s, problem: sine, mesh: squares, levels: 2..4, k: [1, 2]}")
    assert "2 passed" in venv.python("-m", "pytest")
    if (build / "libexec/polyrate").exists():
        (tmp_path / "s.yaml").write_text("""studies: {name: s, problem: sine, mesh: squares,
            levels: 4..6, k: 1, linear_solver: multigrid}""")
        assert "1 passed" in venv.python("-m", "pytest", "s.yaml")
        venv.run(venv.bin / "polyrate", "run", "s.yaml")
    venv.python("-m", "pip", "uninstall", "--yes", "polyrate")
    assert not any(path.is_file() for path in tmp_path.glob("venv/**/*polyrate*"))


def test_a_missing_library_is_named_with_its_package(origin, tmp_path):
    venv = Environment(tmp_path, ["-DCMAKE_DISABLE_FIND_PACKAGE_CLI11=ON"])
    printed = venv.python("-m", "pip", "install", *OFFLINE, f"git+{origin.as_uri()}",
                          succeeds=False)
    assert "apt-get install" in printed and "libcli11-dev" in printed and "pybind11-dev" in printed
