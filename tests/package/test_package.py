"""Each way of getting polyrate, tried from outside the checkout."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(bool(os.environ.get("POLYRATE_SANITIZE")),
                                reason="a build with sanitizers is not for installing")


def run(*command, succeeds=True, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **options)
    assert (done.returncode == 0) == succeeds, done.stdout
    return done.stdout


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    """An installed copy, moved after installing."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


def configure(project, build, cache, *settings, **options):
    return run("cmake", "-G", "Ninja", "-S", project, "-B", build,
               f"-DCMAKE_CXX_COMPILER={cache['CMAKE_CXX_COMPILER']}", *settings, **options)


def test_the_installed_program_runs_paper_from_an_empty_folder(prefix, tmp_path):
    run(prefix / "bin/polyrate", "run", "paper", "--no-cache", cwd=tmp_path)
    assert (tmp_path / "results/table-15.tex").exists()


def assert_help_is_installed(prefix):
    for pattern, words in {"man/man1/polyrate.1": ["man"],
                           "bash-completion/completions/polyrate": ["completion", "bash"],
                           "fish/vendor_completions.d/polyrate.fish": ["completion", "fish"],
                           "zsh/*/_polyrate": ["completion", "zsh"]}.items():
        [file] = prefix.glob(f"share/{pattern}")
        assert file.read_text() == run(prefix / "bin/polyrate", *words)


def test_the_manual_page_and_the_completions_are_installed(prefix):
    assert_help_is_installed(prefix)


def test_only_the_public_interface_is_installed(prefix, source):
    public = source / "studies/api/include"
    assert ({path.relative_to(prefix / "include") for path in prefix.glob("include/**/*.*")}
            == {path.relative_to(public) for path in public.glob("polyrate/*.hpp")})
    assert (prefix / "share/polyrate/suite.schema.json").exists()
    symbols = run("nm", "--dynamic", "--defined-only", "--demangle",
                  next(prefix.glob("**/libpolyrate.so"))).splitlines()
    assert symbols and all("polyrate::api::" in symbol for symbol in symbols)


def test_find_package_builds_the_examples(prefix, cache, tmp_path):
    configure(prefix / "share/doc/polyrate/examples/cpp", tmp_path, cache,
              f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_CXX_STANDARD=17")
    run("cmake", "--build", tmp_path, "-j", "2")
    assert "0 tests failed out of 4" in run("ctest", "--test-dir", tmp_path)


def test_the_cmake_in_the_manual_works(prefix, source, cache, tmp_path):
    manual = (source / "docs/api.md").read_text()
    (tmp_path / "CMakeLists.txt").write_text(re.search(r"```cmake\n(.*?)```", manual, re.S)[1])
    (tmp_path / "main.cpp").write_text(re.search(r"```cpp\n(.*?)```", manual, re.S)[1])
    configure(tmp_path, tmp_path / "build", cache, f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "build")
    assert "pass" in run(tmp_path / "build/verify")


def test_add_study_gates_a_project_without_a_compiler(prefix, tmp_path):
    (tmp_path / "my suite.yaml").write_text("""
        x-s: &s {problem: sine, mesh: squares, levels: 2..4, k: 1}
        studies: [{<<: *s, name: good}, {<<: *s, name: bad, expect: 9}]""")
    (tmp_path / "CMakeLists.txt").write_text("""
        cmake_minimum_required(VERSION 3.25)
        project(user LANGUAGES NONE)
        find_package(polyrate REQUIRED)
        enable_testing()
        polyrate_add_study(NAME good SUITE "my suite.yaml" ONLY good)
        polyrate_add_study(NAME again SUITE "my suite.yaml" ONLY good OUTPUT out JOBS 2
          BASELINE ${CMAKE_BINARY_DIR}/good.results/results.json ALLOW_COMMANDS ARGS --no-cache)
        polyrate_add_study(NAME both SUITE "my suite.yaml")""")
    build = tmp_path / "build"
    run("cmake", "-S", tmp_path, "-B", build, f"-DCMAKE_PREFIX_PATH={prefix}",
        f"-Dpolyrate_DIR={next(prefix.glob('**/cmake/polyrate'))}")
    log = run("ctest", "--test-dir", build, "-j", "1", succeeds=False)
    assert "1 tests failed out of 3" in log and "both (Failed)" in log
    assert "baseline" in (build / "out/junit.xml").read_text()
    assert {path.name for path in tmp_path.iterdir()} == {"build", "CMakeLists.txt",
                                                          "my suite.yaml"}


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="needs Debian's dpkg-dev")
def test_the_deb_names_its_libraries_and_runs(build, tmp_path):
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    deb = next(tmp_path.glob("polyrate_*.deb"))
    depends = run("dpkg-deb", "--field", deb, "Depends")
    run("dpkg-deb", "--extract", deb, tmp_path / "root")
    program = tmp_path / "root/usr/bin/polyrate"
    library = next(tmp_path.glob("root/usr/lib/**/libpolyrate.so"))
    needed = re.findall(r"NEEDED\s+(\S+?)\.so", run("objdump", "-p", program, library))
    assert "libcholmod" in needed
    in_libc = ("libm", "ld-linux")
    for name in needed:
        package = {"libz": "zlib", "libgcc_s": "libgcc-s", "libmpi": "libopenmpi"}.get(name, name)
        assert package in depends or name.startswith(in_libc) and "libc6" in depends, name
    assert "-dev" not in depends
    assert_help_is_installed(tmp_path / "root/usr")
    run(program, "run", "smoke", "--no-cache", cwd=tmp_path)


def test_fetch_content_gives_the_same_target(source, origin, cache, same_settings, tmp_path):
    manual = (source / "docs/install.md").read_text()
    project = tmp_path / "project"
    project.mkdir()
    (project / "CMakeLists.txt").write_text(
        re.search(r"```cmake\n(.*?)```", manual, re.S)[1].replace("URL", origin.as_uri()))
    shutil.copy(source / "examples/cpp/solve_lambdas.cpp", project / "main.cpp")
    (project / "suite.yaml").write_text(
        "studies: {name: s, problem: sine, mesh: squares, levels: 2..4, k: 1}")

    launcher = cache.get("CMAKE_CXX_COMPILER_LAUNCHER", "")
    configure(project, tmp_path / "fetch", cache, *same_settings)

    # ccache knows a file by its path from the build folder. So the fetched clone is built from a
    # folder inside it, as the checkout was, and no file is compiled a second time.
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(tmp_path / "fetch/_deps/polyrate-src", folder, dirs_exist_ok=True)
        inner = Path(folder) / "build"
        configure(project, inner, cache, *same_settings,
                  f"-DFETCHCONTENT_SOURCE_DIR_POLYRATE={folder}",
                  f"-DPOLYRATE_UNITS_DIR={inner}",
                  f"-DCMAKE_CXX_COMPILER_LAUNCHER={launcher.replace(str(source), folder)}")
        run("cmake", "--build", inner, "-j", "2")
        assert "pass" in run(inner / "verify")
        assert "0 tests failed out of 1" in run("ctest", "--test-dir", inner)
