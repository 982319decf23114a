"""What a run or a table came to."""

import io
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import _polyrate
from .arrays import Floats
from .documents import Path
from .errors import InputError
from .figures import convergence_figure
from .notebook import embedded_page


@dataclass(frozen=True, eq=False)
class Verdict:
    """What the gate says of one series, or of a check that spans several."""

    study: str
    label: str  #: such as "lambda = 1000, k = 2"
    verdict: str  #: "pass", "exact", "ungated", "inconclusive", "fail" or "error"
    passed: bool  #: true for the first three
    reason: str
    warnings: list[str]
    failures: list[str]  #: why each case that was not solved failed, with its traceback

    def __bool__(self) -> bool:
        return self.passed


@dataclass(frozen=True, eq=False)
class Series(Verdict):
    """Cases that differ only in level, coarsest first."""

    parameters: dict[str, float | str]
    h: Floats
    values: dict[str, Floats]  #: by column; NaN where a case failed
    orders: dict[str, float]  #: by column, where a rate was judged


class Report:
    """The tables and verdicts of a run. It is true if the run passed."""

    def __init__(self, results: _polyrate.Results, notes: Sequence[str] = ()) -> None:
        self._results = results
        self._studies = results.studies()
        #: What polyrate repaired or read in its own way.
        self.notes = list(notes)
        #: That of the program: 0 if passed, 1 if a gate failed, 3 if a case was not solved.
        self.exit_status = results.exit_status()
        self.passed = self.exit_status == 0
        self.studies: list[str] = [study["name"] for study in self._studies]
        #: Study by study: its series, and then its checks.
        self.verdicts = [_verdict(study["name"], line)
                         for study in self._studies for line in study["lines"]]
        self.series = [one for one in self.verdicts if isinstance(one, Series)]

    def assert_passed(self) -> None:
        """Raises an AssertionError with the tables and the reasons, unless the run passed."""
        __tracebackhide__ = True
        if not self.passed:
            raise AssertionError(f"{self._results.text(True).strip()}\n\n{self}")

    def to_pandas(self, study: str | None = None) -> Any:
        """A data frame with a row for each case: "study", and the columns of the CSV files."""
        import pandas

        frames = []
        for index in self._chosen(study):
            text = io.BytesIO(self._files[self._studies[index]["csv"]])
            frame = pandas.read_csv(text, float_precision="round_trip", keep_default_na=False,
                                    na_values=["", "nan"])
            frame = frame.rename(columns={"study": "parameter_study"})
            frame.insert(0, "study", self.studies[index])
            frames.append(frame)
        return pandas.concat(frames, ignore_index=True)

    def to_latex(self, study: str | None = None) -> str:
        """A table for each study, variants side by side. They need booktabs and longtable."""
        paths = []
        for own in (self._studies[index] for index in self._chosen(study)):
            joint = own["name"] != study and own.get("side_by_side") in self._files
            paths.append(own["side_by_side" if joint else "tex"])
        return "\n".join(self._files[path].decode() for path in dict.fromkeys(paths))

    def plot(self, study: str | None = None) -> Any:
        """A Matplotlib figure, with a row for each study and a panel for each column."""
        return convergence_figure({self.studies[index]: self._results.panels(index)
                                   for index in self._chosen(study)})

    def write(self, folder: Path) -> None:
        """Writes every report, as the program does."""
        self._results.write(os.fsencode(folder))

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return "".join(f"note: {note}\n" for note in self.notes) + self._results.text(False)

    def __repr__(self) -> str:
        return f"<polyrate.Report {self._results.text(True).strip()}>"

    def _repr_html_(self) -> str:
        return embedded_page(self._files["report.html"].decode(errors="replace"), self.notes)

    @cached_property
    def _files(self) -> dict[str, bytes]:
        return self._results.files()

    def _chosen(self, study: str | None) -> Sequence[int]:
        chosen = [index for index, own in enumerate(self._studies)
                  if study in (None, own["name"], own.get("of"))]
        if not chosen:
            raise InputError(f"unknown study {study!r}. There are: {', '.join(self.studies)}.")
        return chosen


def read_report(path: Path) -> Report:
    """The report of a saved results.json."""
    return Report(_polyrate.read_results(os.fsencode(path)))


def _verdict(study: str, line: dict[str, Any]) -> Verdict:
    if "h" not in line:
        return Verdict(study, **line)
    arrays: dict[str, Any] = {
        "h": np.array(line["h"]),
        "values": {name: np.array(column) for name, column in line["values"].items()}}
    return Series(study, **(line | arrays))
