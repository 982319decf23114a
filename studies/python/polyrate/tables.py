"""Judging errors that you already have."""

import operator
import os
from collections.abc import Mapping, Sequence
from typing import Any

from numpy.typing import ArrayLike

from . import _polyrate
from .arrays import floats_of
from .errors import InputError
from .report import Report

#: A number or a formula for every column, or a dict of them by column.
ByColumn = float | str | Mapping[str, float | str] | None


def assert_order(h: ArrayLike, errors: ArrayLike, order: float, *, tolerance: float | None = None,
                 two_sided: bool = False, floor: float = 0) -> Report:
    """Raises an AssertionError, with the table and the reason, unless the errors fall as h**order.

    h: the sizes of the meshes, in any order.
    tolerance: how far the rate may fall short; by default 0.15, but at most half the order.
    two_sided: a rate above order + tolerance fails too.
    floor: errors up to this size are round-off.
    """
    __tracebackhide__ = True
    lists = floats_of(h, "h"), floats_of(errors, "errors")
    if any(numbers.ndim != 1 for numbers in lists):
        raise InputError("h and errors must each be one list of numbers. For a table, use rates().")
    report = Report(_polyrate.judge_list(
        lists[0].tolist(), lists[1].tolist(), float(order), _float(tolerance), bool(two_sided),
        float(floor)))
    if report.series[0].verdict not in ("pass", "exact"):
        raise AssertionError(f"{report.series[0].reason}\n\n{report}")
    return report


def rates(table: Any, expect: ByColumn = None, *, tolerance: ByColumn = None,
          two_sided: bool = False, max_error: ByColumn = None, judge: str | None = None,
          window: str | None = None, gci: bool = False, uncertainty: bool = False,
          size: str | None = None, dim: int | None = None, length: bool = False,
          ratio: float | None = None, rows: str | None = None, abs: bool = False,
          group: str | Sequence[str] = (), columns: str | Sequence[str] = (),
          floor: float | None = None, scale: float | None = None) -> Report:
    """Judges a data frame, a dict of columns, a list of rows as dicts, or the path of a table.

    Each keyword is the option of `polyrate rates` of that name.
    """
    options = {
        "expect": _settings(expect), "tolerance": _settings(tolerance),
        "max_error": _settings(max_error), "two_sided": bool(two_sided), "judge": _text(judge),
        "window": _text(window), "gci": bool(gci or uncertainty), "uncertainty": bool(uncertainty),
        "size": _text(size), "dim": None if dim is None else operator.index(dim),
        "length": bool(length), "ratio": _float(ratio), "rows": _text(rows),
        "abs": bool(abs), "group": _names(group), "columns": _names(columns),
        "floor": _float(floor), "scale": _float(scale),
    }
    if isinstance(table, (str, os.PathLike)):
        return Report(_polyrate.judge_table(os.fsencode(table), None, options))
    return Report(_polyrate.judge_table(b"<table>", _csv_text(table), options))


def _float(number: float | None) -> float | None:
    return None if number is None else float(number)


def _text(word: str | None) -> str | None:
    return None if word is None else str(word)


def _names(names: str | Sequence[str]) -> list[str]:
    return [names] if isinstance(names, str) else [str(name) for name in names]


def _settings(given: ByColumn) -> list[str]:
    if isinstance(given, Mapping):
        return [f"{name}={value}" for name, value in given.items()]
    return [] if given is None else [str(given)]


def _csv_text(table: Any) -> str:
    import pandas

    frame = pandas.DataFrame(table)
    if frame.empty:
        raise InputError("the table is empty")
    if frame.columns.nlevels > 1 or not all(isinstance(name, str) for name in frame.columns):
        raise InputError("each column of the table needs one name, as text")
    for level in reversed(range(frame.index.nlevels)):
        name = frame.index.names[level]
        if name is None and frame.index.get_level_values(level).dtype.kind not in "iu":
            raise InputError("the table's index has no name. Name it with rename_axis(), or drop "
                             "it with reset_index(drop=True).")
        frame = frame.reset_index(level, drop=name is None or name in frame.columns)
    return str(frame.to_csv(index=False, na_rep="nan"))
