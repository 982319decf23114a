"""Collects a suite file as one test for each series."""

import os
import re
from collections.abc import Iterator
from fnmatch import fnmatch
from functools import cached_property
from pathlib import Path
from typing import Any

import pytest

from . import _polyrate
from .errors import InputError
from .report import Report
from .solver import Solver
from .suites import run


class _Hooks:
    @pytest.hookspec(firstresult=True)  # type: ignore[misc]
    def pytest_polyrate_solver(self, path: Path) -> Solver | None:
        """Gives the solver for the suite in this file; None for polyrate's own."""


def pytest_addhooks(pluginmanager: pytest.PytestPluginManager) -> None:
    pluginmanager.add_hookspecs(_Hooks)


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("polyrate_suites", "the names of suite files", type="args",
                  default=["test_*.yaml", "test_*.yml", "*_test.yaml", "*_test.yml"])
    group = parser.getgroup("polyrate")
    group.addoption("--polyrate-allow-commands", action="store_true",
                    help="let suites run the outside programs that they name")
    group.addoption("--polyrate-output", metavar="DIR", type=Path,
                    help="write the reports of each study to DIR/SUITE/STUDY")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "polyrate: a series of a polyrate suite")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    patterns = parent.config.getini("polyrate_suites")
    named = file_path.suffix in (".yaml", ".yml") and parent.session.isinitpath(file_path)
    if not named and not any(fnmatch(file_path.name, pattern) for pattern in patterns):
        return None
    # Other plugins have YAML files of such names too. In UTF-16, the letters lie between zeros.
    if not re.search(rb"\bstudies\W*:", file_path.read_bytes().replace(b"\0", b"")):
        return None
    suite: pytest.Collector = SuiteFile.from_parent(parent, path=file_path)
    return suite


class SuiteFile(pytest.File):
    """Runs each study once, when the first of its series is tested."""

    def collect(self) -> Iterator[pytest.Item]:
        self._reports: dict[str, Report] = {}
        try:
            studies = _polyrate.list_series(os.fsencode(self.path), None, self._solver is not None)
        except InputError as error:
            raise self.CollectError(str(error)) from None
        for study, run_with, labels in studies:
            for index, label in enumerate(labels):
                name = study if label == "all" else f"{study}[{label.replace(' ', '')}]"
                item = SeriesTest.from_parent(
                    self, name=name, study=study, run_with=run_with, index=index,
                    last=index == len(labels) - 1)
                item.add_marker("polyrate")
                yield item

    def report_of(self, study: str) -> Report:
        if study not in self._reports:
            config = self.config
            output = config.getoption("polyrate_output")
            if output is not None:
                output = (config.invocation_params.dir / output
                          / Path(self.nodeid or self.path.name).with_suffix("") / study)
            self._reports[study] = run(
                self.path, self._solver, only=study, output=output, progress=False,
                allow_commands=config.getoption("polyrate_allow_commands"))
        return self._reports[study]

    @cached_property
    def _solver(self) -> Solver | None:
        solver: Solver | None = self.ihook.pytest_polyrate_solver(path=self.path)
        return solver


class SeriesTest(pytest.Item):
    """A study's last series also answers for the checks that span them, such as robustness."""

    def __init__(self, *, study: str, run_with: str, index: int, last: bool, **rest: Any) -> None:
        super().__init__(**rest)
        self._study, self._run_with, self._index, self._last = study, run_with, index, last

    def runtest(self) -> None:
        assert isinstance(self.parent, SuiteFile)
        report = self.parent.report_of(self._run_with)
        own = [verdict for verdict in report.verdicts if verdict.study == self._study]
        own = own[self._index:None if self._last else self._index + 1]
        for verdict in own:
            if not verdict.passed:
                table = report._results.series_text(report.studies.index(self._study), self._index,
                                                    self._last)
                pytest.fail(f"{verdict.verdict}: {verdict.reason}\n\n{table}", pytrace=False)
        if all(verdict.verdict == "ungated" for verdict in own):
            pytest.skip("this series is not gated")

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, InputError):
            return str(excinfo.value).replace("--allow-commands", "--polyrate-allow-commands")
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, self.name
