"""NumPy arrays on their way to the compiled module and back."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]
# A row for each item if all are equally long, and else a list.
IndexLists = Indices | list[Indices]


def floats_of(values: ArrayLike, name: str) -> Floats:
    """Refuses what a cast would change in silence."""
    array = np.asarray(values)
    if array.dtype.kind == "c":
        raise InputError(f"{name} must be real, not complex")
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise InputError(f"{name} must have no masked entries")
    return array.astype(np.float64)


def points_from(raw: bytearray, dimension: int) -> Floats:
    return np.frombuffer(raw).reshape(-1, 3)[:, :dimension].copy()


def points_as_bytes(points: Floats) -> bytes:
    rows = np.zeros((len(points), 3))
    rows[:, :points.shape[1]] = points
    return rows.tobytes()


def indices_from(raw: bytearray) -> Indices:
    return np.frombuffer(raw, np.int32)


def lists_from(raw: Sequence[bytearray]) -> IndexLists:
    items, ends = map(indices_from, raw)
    lengths = np.diff(ends, prepend=0)
    if (lengths == lengths[0]).all():
        return items.reshape(len(ends), -1)
    return np.split(items, ends[:-1])


def flattened(lists: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """The items of a table or of a list of lists, and the length of each row."""
    if isinstance(lists, np.ndarray) and lists.ndim == 2:
        return lists.ravel(), np.full(len(lists), lists.shape[1])
    rows = [np.asarray(row) for row in lists]
    if not rows or any(row.ndim != 1 for row in rows):
        raise InputError("cells must be a list or a table, with the indices of each cell's points")
    return np.concatenate(rows), np.array([len(row) for row in rows])
