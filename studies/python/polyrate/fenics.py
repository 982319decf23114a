"""DOLFINx's functions as fields. DOLFINx itself is never imported."""

from typing import Any

import numpy as np

from .fields import CellField, NodalField

# DOLFINx numbers the corners of a box along x, then y, then z; VTK goes round them.
_CORNERS = {
    "interval": [0, 1],
    "triangle": [0, 1, 2],
    "quadrilateral": [0, 1, 3, 2],
    "tetrahedron": [0, 1, 2, 3],
    "hexahedron": [0, 1, 3, 2, 4, 5, 7, 6],
}


def is_dolfinx_function(value: object) -> bool:
    return any(kind.__name__ == "Function" and kind.__module__.startswith("dolfinx.")
               for kind in type(value).__mro__)


def dolfinx_field(function: Any) -> NodalField | CellField:
    """A function of a Lagrange space, whole on every rank of its mesh. Collective."""
    space = function.function_space
    mesh = space.mesh
    shape = mesh.topology.cell_type.name
    own = mesh.topology.index_map(mesh.topology.dim)

    def table(lists: Any) -> Any:
        rows = own.size_local + own.num_ghosts
        items = np.asarray(getattr(lists, "array", lists))
        return items.reshape(rows, -1)[:own.size_local] if rows else None

    points = space.tabulate_dof_coordinates()
    function.x.scatter_forward()
    values = function.x.array.reshape(-1, space.dofmap.index_map_bs)
    cells = table(space.dofmap.list)
    constant = space.dofmap.dof_layout.num_dofs == 1
    if constant and cells is not None:
        values, points, cells = values[cells[:, 0]], mesh.geometry.x, table(mesh.geometry.dofmap)

    parts = [part for part in mesh.comm.allgather((values, points, cells)) if part[2] is not None]
    firsts = np.cumsum([0] + [len(part[1]) for part in parts])
    values, points = (np.concatenate([part[i] for part in parts]) for i in (0, 1))
    cells = np.concatenate([part[2] + first for part, first in zip(parts, firsts)])
    corners = _CORNERS[shape]
    cells[:, :len(corners)] = cells[:, corners]
    if constant:
        return CellField(values, points, cells[:, :len(corners)])
    return NodalField(values, points, cells, "line" if shape == "interval" else shape)
