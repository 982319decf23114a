"""The set-up script, against stand-ins for the package tools, and the check of includes."""

import shutil
import subprocess

import pytest


@pytest.fixture
def setup(source, tmp_path):
    """Runs tools/setup with only these programs on PATH. Gives its result and what they logged."""
    for tool in ("sed", "sort", "dirname", "env"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    log = tmp_path / "log"

    def run(*lists, **programs):
        log.write_text("")
        for name, body in programs.items():
            program = tmp_path / name.replace("_", "-")
            program.write_text(f"#!/bin/sh\n{body}\n")
            program.chmod(0o755)
        done = subprocess.run([source / "tools/setup", *lists], capture_output=True, text=True,
                              env={"PATH": str(tmp_path), "LOG": str(log)})
        return done, log.read_text().splitlines()
    return run


APT = 'echo "apt-get $*" >>"$LOG"'
SUDO = 'echo sudo >>"$LOG"; "$@"'
SOME_MISSING = """case $4 in
    libfmt-dev) exit 1 ;; cmake) echo 'config-files ' ;; gmsh) echo 'not-installed ' ;;
    *) echo 'installed ' ;; esac"""


def test_setup_installs_only_what_is_missing_and_says_so(setup):
    done, log = setup("build", apt_get=APT, dpkg_query=SOME_MISSING, id="echo 0")
    assert done.returncode == 0 and done.stdout == "Installing: cmake libfmt-dev\n"
    assert len(log) == 2 and log[1].endswith("=300 cmake libfmt-dev")


def test_setup_does_nothing_if_all_is_there(setup):
    done, log = setup("build", "test", apt_get=APT, dpkg_query="echo 'installed '")
    assert (done.returncode, done.stdout, log) == (0, "", [])


def test_setup_uses_sudo_or_says_what_root_must_run(setup):
    done, log = setup("test", apt_get=APT, dpkg_query=SOME_MISSING, id="echo 1000")
    assert done.returncode == 1 and "--no-install-recommends gmsh" in done.stderr and not log
    done, log = setup("test", sudo=SUDO)
    assert done.returncode == 0 and log[0::2] == ["sudo", "sudo"]


def test_setup_fails_if_the_install_does(setup):
    assert setup("build", apt_get="exit 100", dpkg_query="exit 1", id="echo 0")[0].returncode == 100


def offering(version):
    return f"""case $2 in chromium) echo '  Candidate: (none)' ;;
        *) echo '  Candidate: {version}' ;; esac"""


def test_setup_leaves_out_an_optional_package_that_the_system_lacks(setup):
    done, log = setup("test", apt_get=APT, dpkg_query="exit 1", id="echo 0",
                      apt_cache=offering("3.28.3-1"))
    assert done.returncode == 0 and "does not offer chromium" in done.stdout
    assert "gmsh" in log[1].split() and "chromium" not in log[1]


def test_setup_finds_an_old_cmake_before_it_installs(setup):
    done, log = setup("build", apt_get=APT, dpkg_query="exit 1", id="echo 0",
                      apt_cache=offering("3.22.1-1ubuntu1"))
    assert done.returncode == 1 and "CMake 3.25" in done.stderr and log == ["apt-get update -q"]
    done, log = setup("build", cmake="echo cmake version 3.9.6")
    assert done.returncode == 1 and "3.9.6" in done.stderr and not log
    assert setup("build", cmake="echo cmake version 4.0.1")[0].returncode == 0


def test_setup_without_apt_says_what_to_install(setup):
    done, _ = setup("build")
    assert done.returncode != 0 and "SuiteSparse" in done.stdout and "Chromium" not in done.stdout
    assert setup("build", cmake="", ninja="")[0].returncode == 0


def steps_of(source, goal, preset):
    """The commands that make would run."""
    return subprocess.run(["make", "-n", "-C", source, goal, f"PRESET={preset}", "SETUP=yes"],
                          capture_output=True, text=True, check=True).stdout.splitlines()


def test_make_paper_needs_no_package_of_the_tests(source):
    steps = steps_of(source, "paper", "default")
    assert [step.split() for step in steps if "tools/setup" in step] == [["tools/setup", "build"]]
    assert "build/polyrate run paper" in steps


def test_ci_hides_no_package_that_a_plain_make_test_lacks(source):
    def packages(preset):
        steps = steps_of(source, "test", preset)
        lists = next(step.split()[1:] for step in steps if "tools/setup" in step)
        return {line.split()[0] for name in lists
                for line in (source / f"tools/packages/{name}.txt").read_text().splitlines()
                if line and not line.startswith("#")}

    assert packages("ci") - packages("default") == {"libbenchmark-dev"}


@pytest.mark.parametrize("file, include, allowed", [
    ("core/mesh/a.cpp", '"core/io/yaml/yaml.hpp"', True),
    ("core/mesh/a.cpp", "<fmt/core.h>", True),
    ("studies/a.hpp", '"reports/json.hpp"', True),
    ("core/mesh/a.cpp", '"manufactured/meshes/family.hpp"', False),
    ("core/a.hpp", "<studies/plan/plan.hpp>", False),
    ("core/mesh/a.cpp", '"../../reports/json.hpp"', False),
    ("core/mesh/a.cpp", '"core/../reports/json.hpp"', False),
    ("reports/a.cpp", '"manufactured/formula/number.hpp"', False),
    ("manufactured/a.cpp", '"reports/json.hpp"', False),
    ("studies/a.cpp", '"tests/support/expect_error.hpp"', False),
    ("studies/api/include/polyrate/a.hpp", '"core/mesh/mesh.hpp"', False),
])
def test_an_include_must_point_the_right_way(source, tmp_path, file, include, allowed):
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(f"#pragma once\n#  include {include}\n")
    done = subprocess.run(["cmake", f"-DSOURCE_DIR={tmp_path}", "-P",
                           source / "cmake/CheckIncludes.cmake"], capture_output=True, text=True)
    assert (done.returncode == 0) == allowed
    assert allowed or file in done.stderr


def test_the_build_runs_the_check_of_includes(source, tmp_path):
    (tmp_path / "core").mkdir()
    (tmp_path / "core/a.cpp").write_text('#include "studies/a.hpp"\n')
    (tmp_path / "core/CMakeLists.txt").write_text("polyrate_add_layer(core)")
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.25)
        project(wrong LANGUAGES CXX)
        include("{source}/cmake/Targets.cmake")
        include("{source}/cmake/Layers.cmake")
        add_subdirectory(core)""")
    build = tmp_path / "build"
    subprocess.run(["cmake", "-G", "Ninja", "-S", tmp_path, "-B", build], check=True)
    done = subprocess.run(["cmake", "--build", build], capture_output=True, text=True)
    assert done.returncode != 0 and "point the wrong way" in done.stdout
