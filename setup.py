"""Has CMake build the Python module and the program, for pip. The rest is in pyproject.toml."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.install_scripts import install_scripts

SOURCE = Path(__file__).resolve().parent
# Beside the presets' folders, so that ccache serves it from their entries.
BUILD = SOURCE / "build-wheel"

MISSING = """
polyrate could not be configured; the cause is above. It is compiled here, and needs the C++
libraries that tools/packages/build.txt and python.txt list. On Debian 12:

  apt-get install --no-install-recommends {}
"""


def packages() -> list[str]:
    lists = "".join((SOURCE / f"tools/packages/{name}.txt").read_text()
                    for name in ("build", "python"))
    return re.findall(r"^[^#\s]\S*", lists, re.MULTILINE)


def jobs() -> str:
    """One for each core and each 2 GiB of memory, as in the Makefile."""
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    most = max(1, min(len(os.sched_getaffinity(0)), memory >> 31, 16))
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(most)


def copy_engine(folder: Path) -> list[str]:
    """Multigrid's engine, if hypre was found. The module and the program each look near by."""
    target = folder / "libexec/polyrate"
    files = sorted(BUILD.glob("libexec/polyrate/*"))
    if files:
        target.mkdir(parents=True, exist_ok=True)
    return [shutil.copy(file, target) for file in files]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        try:
            subprocess.run(
                ["cmake", "-G", "Ninja", "-S", SOURCE, "-B", BUILD, "-DPOLYRATE_PYTHON_MODULE=ON",
                 f"-DPOLYRATE_PYTHON={sys.executable}", "-DPOLYRATE_TESTS=OFF",
                 "-DPOLYRATE_NATIVE=OFF", *shlex.split(os.environ.get("CMAKE_ARGS", ""))],
                check=True)
        except (FileNotFoundError, subprocess.CalledProcessError) as error:
            sys.exit(f"{error}\n{MISSING.format(' '.join(packages()))}")
        subprocess.run(["cmake", "--build", BUILD, "-j", jobs(), "--target", "polyrate_python",
                        "polyrate_cli"], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILD / "python/polyrate" / target.name, target)
        copy_engine(target.parent)


class InstallProgram(install_scripts):  # type: ignore[misc]
    """Puts the program itself on the PATH: a wrapper would have to start Python each time."""

    def run(self) -> None:
        super().run()
        self.mkpath(self.install_dir)
        self.outfiles.append(shutil.copy(BUILD / "polyrate", self.install_dir))
        self.outfiles += copy_engine(Path(self.get_finalized_command("install").install_data))


[VERSION] = re.findall(r"project\(polyrate VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())

setup(
    version=VERSION,
    ext_modules=[Extension("polyrate._polyrate", [])],
    cmdclass={"build_ext": BuildWithCMake, "install_scripts": InstallProgram},
    options={"build": {"build_base": f"{BUILD.name}/setuptools"}},
)
