"""Running a suite."""

import os
import warnings
from collections.abc import Mapping, Sequence
from contextlib import closing, nullcontext
from typing import Any

from . import _polyrate
from .documents import Document, Path
from .errors import InputError, PolyrateWarning
from .progress import Listener, Progress
from .report import Report
from .solver import Solver, wrapped


def run(suite: Path | Mapping[str, Any], solver: Solver | None = None, *,
        only: str | Sequence[str] = (), output: Path | None = None, cache: Path | None = None,
        threads: int | None = None, memory: float | None = None, allow_commands: bool = False,
        baseline: Path | None = None, baseline_tolerance: float = 0.05,
        progress: bool | Progress | None = None) -> Report:
    """Solves and judges a built-in suite by name, a suite file, or a dict with a suite's keys.

    solver: takes the place of polyrate's own. It is called on this thread, for one Case at a time
        and in the same order in every process. Its exception fails that case.
    only: the studies to run, by name.
    output: a folder for the reports. By default none are written.
    cache: a folder of finished cases. By default none is kept, and a solver's never are.
    threads: by default every core, but one with a solver.
    memory: the budget in bytes, by default most of what is available.
    allow_commands: lets the suite run the outside programs that it names.
    baseline: a saved results.json, since which no error may have grown by baseline_tolerance.
    progress: whether to show a bar, or a function to call after each case. By default there is a
        bar on a terminal and in a notebook.
    """
    for name, number in {"threads": threads, "memory": memory}.items():
        if number is not None and not number >= 1:
            raise InputError(f"{name} must be 1 or more, not {number}")
    if not baseline_tolerance >= 0:
        raise InputError("baseline_tolerance must not be negative")
    if solver is not None and not callable(solver):
        raise TypeError(f"the solver must be a function of a case, not {solver!r}")
    options = {
        "only": [only] if isinstance(only, str) else list(only),
        "output": _encoded(output), "cache": _encoded(cache), "baseline": _encoded(baseline),
        "baseline_tolerance": float(baseline_tolerance), "allow_commands": bool(allow_commands),
        "threads": int(threads or (solver is not None)), "memory": int(min(memory or 0, 1e18)),
    }
    try:
        document = Document("suite", suite) if isinstance(suite, Mapping) else None
        with closing(Listener(progress)) as listener, (
                document.tracing() if document else nullcontext()):
            results = _polyrate.run(
                os.fsencode(document.label if document else suite),  # type: ignore[arg-type]
                document.text if document else None, None if solver is None else wrapped(solver),
                listener, options)
    except BaseException as error:
        if output is not None:
            # An earlier run's verdict must not stand for this one.
            _polyrate.report_error(os.fsencode(output), str(error) or "The run was interrupted.")
        raise
    report = Report(results, listener.notes)
    if output is not None:
        report.write(output)
    for text in listener.warnings:
        warnings.warn(document.traced(text) if document else text, PolyrateWarning, stacklevel=2)
    return report


def _encoded(path: Path | None) -> bytes | None:
    return None if path is None else os.fsencode(path)
