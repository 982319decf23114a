"""Fixtures for the tests that drive the built program as a user does."""

import csv
import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("POLYRATE_BUILD", SOURCE / "build"))
# The Python package of the build under test, for the tests and for the programs that they start.
sys.path.insert(0, str(BUILD / "python"))
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [str(BUILD / "python"), os.environ.get("PYTHONPATH")]))


class Polyrate:
    """Runs the program in a scratch folder and reads what it wrote."""

    program = BUILD / "polyrate"

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, *arguments, status=0, **options):
        """Runs with these arguments and asserts the exit status, unless that is None."""
        options.setdefault("timeout", 600)
        done = subprocess.run([self.program, *map(str, arguments)], cwd=self.folder,
                              capture_output=True, text=True, **options)
        assert status is None or done.returncode == status, done.stdout + done.stderr
        return done

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text))
        return path

    def run(self, suite, *arguments, **options):
        """Saves the text of a suite as suite.yaml and runs it."""
        self.write("suite.yaml", suite)
        return self("run", "suite.yaml", *arguments, **options)

    def rows(self, study, output="results"):
        with open(self.folder / output / f"{study}.csv", newline="") as file:
            return list(csv.DictReader(file))

    def results(self, output="results"):
        return json.loads((self.folder / output / "results.json").read_text())


@pytest.fixture
def polyrate(tmp_path):
    return Polyrate(tmp_path)


@pytest.fixture(scope="session")
def paper_run(tmp_path_factory):
    """One finished run of the built-in suite `paper`."""
    runner = Polyrate(tmp_path_factory.mktemp("paper"))
    runner.done = runner("run", "paper", "--no-cache")
    return runner


@pytest.fixture(scope="session")
def source():
    return SOURCE


@pytest.fixture(scope="session")
def build():
    return BUILD


@pytest.fixture(scope="session")
def shared():
    """Outside data that the project may not carry, from a folder beside the checkout."""
    folder = SOURCE.parent / "shared"
    if not folder.is_dir():
        pytest.skip(f"needs the outside data in {folder}")
    return folder
