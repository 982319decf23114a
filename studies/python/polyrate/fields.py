"""The forms in which a solver may return its solution, for polyrate to measure."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .arrays import floats_of, indices_from, points_from
from .errors import InputError
from .grids import grid_of


@dataclass(frozen=True, eq=False)
class NodalField:
    """A Lagrange field, by its values at points.

    `values` has a row for each point: a number, a vector or a tensor. Without `points` and `cells`
    those are the case's mesh's, which must then have simplices or boxes. Each of `cells` lists its
    corners in VTK's order, and then any further nodes in any order. `shape` is needed only if their
    number could mean two: "triangle", "quadrilateral", "tetrahedron" or "hexahedron".
    """

    values: ArrayLike
    points: ArrayLike | None = None
    cells: Any = None
    shape: str | None = None


@dataclass(frozen=True, eq=False)
class CellField:
    """A mean for each cell, as finite volumes give, on the case's mesh or on cells of your own."""

    values: ArrayLike
    points: ArrayLike | None = None
    cells: Any = None


@dataclass(frozen=True, eq=False)
class PolynomialField:
    """A polynomial of this total degree on each cell of the case's mesh, whatever its shape.

    function(cells, x, y) or function(cells, x, y, z) is called once, with arrays. It gives the
    value of cells[i] at point i, which may lie on that cell's boundary, or on a curved mesh just
    outside. As with a problem's functions, the indices of a vector or a tensor come first.
    """

    function: Callable[..., ArrayLike]
    degree: int


Field = NodalField | CellField | PolynomialField


def described(field: Field, dimension: int) -> dict[str, Any]:
    """The field as the compiled module takes it."""
    if isinstance(field, PolynomialField):
        return {"function": _on_bytes(field.function, dimension), "degree": int(field.degree)}
    values = floats_of(field.values, "a field's values")
    if values.ndim == 0 or values.size == 0:
        raise InputError("a field's values must have a row for each point or cell")
    nodal = isinstance(field, NodalField)
    facts = {"nodal": nodal, "values": values.tobytes(), "components": values.size // len(values)}
    if (field.points is None) != (field.cells is None):
        raise InputError("a field needs both points and cells, or neither")
    if field.points is not None:
        shape = field.shape if isinstance(field, NodalField) else None
        facts["grid"] = grid_of(field.points, field.cells, dimension, nodal=nodal, shape=shape)
    return facts


def _on_bytes(function: Callable[..., ArrayLike],
              dimension: int) -> Callable[[bytearray, bytearray], bytes]:
    def call(cells: bytearray, points: bytearray) -> bytes:
        at = points_from(points, dimension)
        values = floats_of(function(indices_from(cells), *at.T), "a field's values")
        if values.shape[-1:] != (len(at),):
            raise InputError(f"the function of a PolynomialField gave the shape {values.shape} "
                             f"for {len(at)} points, but its last index must be the point")
        return np.moveaxis(values, -1, 0).tobytes()
    return call
