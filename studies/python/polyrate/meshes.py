"""A case's mesh as arrays."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _polyrate
from .arrays import Floats, IndexLists, Indices, floats_of, indices_from, lists_from, points_from


class Mesh:
    """Polygons or polyhedra. A face parts two cells, so in the plane it is an edge.

    `cells`, `faces` and `cell_faces` are tables if their rows are equally long, and else lists of
    arrays. The arrays are copies, so changing them changes nothing in polyrate.
    """

    def __init__(self, bound: _polyrate.Mesh) -> None:
        self._bound = bound
        arrays = bound.arrays()
        self.dimension: int = arrays["dimension"]
        #: A row of coordinates for each vertex.
        self.points: Floats = points_from(arrays["points"], self.dimension)
        #: Each cell's vertices: a polygon's counter-clockwise, and those of a tetrahedron, a
        #: pyramid, a wedge or a hexahedron in Gmsh's order.
        self.cells: IndexLists = lists_from(arrays["cells"])
        #: Each face's vertices, in the order that makes its normal point out of its first cell.
        self.faces: IndexLists = lists_from(arrays["faces"])
        #: Each cell's faces. In the plane, face i runs from corner i to the next.
        self.cell_faces: IndexLists = lists_from(arrays["cell_faces"])
        #: The two cells of each face. On the boundary, the second is -1.
        self.face_cells: Indices = indices_from(arrays["face_cells"]).reshape(-1, 2)
        #: Each cell's index in Problem.regions.
        self.regions: Indices = indices_from(arrays["regions"])
        #: Each face's index in Problem.boundaries; -1 inside, and on the Dirichlet rest.
        self.boundaries: Indices = indices_from(arrays["boundaries"])
        #: Whether each face is curved.
        self.curved: NDArray[np.bool_] = np.frombuffer(arrays["curved"], np.bool_)

    @property
    def boundary_faces(self) -> Indices:
        return np.flatnonzero(self.face_cells[:, 1] < 0).astype(np.int32)

    def edge_points(self, along: ArrayLike) -> Floats:
        """Points on each edge, curved or not, from 0 at its first vertex to 1 at its second.

        The result's shape is (edges, len(along), 2).
        """
        steps = floats_of(along, "along").ravel().tolist()
        points = points_from(self._bound.edge_points(steps), 2)
        return points.reshape(len(self.faces), len(steps), 2)

    def __repr__(self) -> str:
        return f"<polyrate.Mesh of {len(self.cells)} cells in {self.dimension} dimensions>"
