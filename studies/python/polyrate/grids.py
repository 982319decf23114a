"""A user's points and cells, as the grid that a VTK file of them would hold."""

from math import comb
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import flattened, floats_of, points_as_bytes
from .errors import InputError

# Each shape's dimension, its corners, and VTK's numbers for it without and with further nodes.
_SHAPES = {
    "line": (1, 2, 3, 68),
    "triangle": (2, 3, 5, 69),
    "quadrilateral": (2, 4, 9, 70),
    "tetrahedron": (3, 4, 10, 71),
    "hexahedron": (3, 8, 12, 72),
}
_POLYGON = 7
_SOLIDS = {4: 10, 5: 14, 6: 13, 8: 12}


def _node_counts(shape: str) -> set[int]:
    dimension, corners = _SHAPES[shape][:2]
    if corners == dimension + 1:
        return {comb(degree + dimension, dimension) for degree in range(1, 13)}
    serendipity = 8 if dimension == 2 else 20
    return {serendipity, *((degree + 1)**dimension for degree in range(1, 13))}


def _element_type(nodes: int, dimension: int, shape: str | None) -> int:
    known = [name for name, facts in _SHAPES.items() if facts[0] == dimension]
    if shape is not None and shape not in known:
        raise InputError(f"the shape must be {' or '.join(known)}, not {shape!r}")
    fitting = [name for name in known if nodes in _node_counts(name) and shape in (None, name)]
    if not fitting:
        raise InputError(f"{nodes} nodes make no Lagrange {shape or ' or '.join(known)}")
    if len(fitting) > 1:
        raise InputError(f"{nodes} nodes may be a {' or a '.join(fitting)}. Say which with shape=.")
    _, corners, linear, lagrange = _SHAPES[fitting[0]]
    return linear if nodes == corners else lagrange


def _cell_type(corners: int, dimension: int) -> int:
    if dimension == 1 and corners == 2:
        return _SHAPES["line"][2]
    if dimension == 2 and corners >= 3:
        return _POLYGON
    if dimension == 3 and corners in _SOLIDS:
        return _SOLIDS[corners]
    raise InputError(f"{corners} corners make no cell of {dimension} dimensions")


def grid_of(points: ArrayLike, cells: Any, dimension: int, *, nodal: bool = False,
            shape: str | None = None) -> dict[str, Any]:
    """With `nodal`, a cell may have more nodes than its corners."""
    rows = floats_of(points, "points")
    if rows.ndim == 1 and dimension == 1:
        rows = rows[:, None]
    if rows.ndim != 2 or not dimension <= rows.shape[1] <= 3:
        raise InputError(f"points must have a row of {dimension} coordinates for each point, "
                         f"but their shape is {rows.shape}")
    if not np.isfinite(rows).all() or rows[:, dimension:].any():
        raise InputError(f"points must be finite, and lie in {dimension} dimensions")
    nodes, lengths = flattened(cells)
    if nodes.dtype.kind not in "iu" or not nodes.size or not (
            0 <= nodes.min() and nodes.max() < len(rows)):
        raise InputError(f"cells must hold indices of points, from 0 to {len(rows) - 1}")
    types = np.zeros(len(lengths), np.int32)
    for count in np.unique(lengths).tolist():
        types[lengths == count] = (_element_type(count, dimension, shape) if nodal
                                   else _cell_type(count, dimension))
    return {"points": points_as_bytes(rows), "nodes": nodes.astype(np.int32).tobytes(),
            "ends": lengths.cumsum().astype(np.int32).tobytes(), "types": types.tobytes()}
