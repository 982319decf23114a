"""A dict as the YAML that polyrate reads, with each mistake traced back to its key."""

import json
import math
import numbers
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from .errors import InputError

Path = str | os.PathLike[str]


class Document:
    """Has a line for each value, so that a line's number tells which is meant."""

    def __init__(self, name: str, content: Mapping[str, Any]) -> None:
        self.label = f"<{name}>"
        self._lines: list[str] = []
        self._places: list[str] = []
        self._add(content, name, "", "")
        self.text = "\n".join(self._lines)

    def traced(self, message: str) -> str:
        """The message, with keys in place of lines and columns."""
        def place(found: re.Match[str]) -> str:
            return self._places[min(int(found[1]), len(self._places)) - 1]
        return re.sub(re.escape(self.label) + r":(\d+)(?::\d+)?", place, message)

    @contextmanager
    def tracing(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(self.traced(str(error))) from None

    def _add(self, value: Any, place: str, before: str, after: str) -> None:
        if isinstance(value, (np.ndarray, np.generic)):
            value = value.tolist()
        if isinstance(value, Mapping):
            ends, items = "{}", [(key, f"{_quoted(str(key))}: ", value[key]) for key in value]
        elif isinstance(value, (list, tuple, range)):
            ends, items = "[]", [(index, "", item) for index, item in enumerate(value)]
        else:
            return self._line(before + _scalar(value, place) + after, place)
        self._line(before + ends[0], place)
        for index, (key, lead, item) in enumerate(items, 1):
            self._add(item, f"{place}[{key!r}]", lead, "," if index < len(items) else "")
        self._line(ends[1] + after, place)

    def _line(self, text: str, place: str) -> None:
        self._lines.append(text)
        self._places.append(place)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _scalar(value: Any, place: str) -> str:
    if value is None or isinstance(value, bool):
        return json.dumps(value)
    if isinstance(value, (str, os.PathLike)):
        return _quoted(os.fsdecode(value))
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return repr(float(value))
    raise InputError(f"{place}: {value!r} is no text, finite number, list or dict")
