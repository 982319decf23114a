"""One solve by polyrate's own solver."""

import json
import os
import pathlib
import tempfile
import warnings
from collections.abc import Mapping
from contextlib import ExitStack
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _polyrate, problems
from .arrays import Floats, floats_of, points_as_bytes
from .documents import Document, Path
from .errors import InputError, PolyrateWarning
from .grids import grid_of
from .meshes import Mesh


class Solution:
    """A polynomial on each cell. Call it with the coordinates of points, as numbers or arrays."""

    def __init__(self, solved: _polyrate.Solution) -> None:
        self._solved = solved
        self._facts = solved.facts()
        self.h: float = self._facts["h"]
        #: The unknowns of the global system.
        self.dofs: int = self._facts["dofs"]
        #: "direct" or "multigrid", and the iterations of the second.
        self.linear_solver: str = self._facts["linear_solver"]
        self.iterations: int = self._facts["iterations"]
        #: What was repaired in a mesh file, and why multigrid gave way if it did.
        self.notes: list[str] = [*self._facts["notes"], *filter(None, [self._facts["fallback"]])]

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh(self._facts["mesh"])

    def __call__(self, *coordinates: ArrayLike) -> Floats:
        """On a face, the value is that of one of its cells."""
        return self._read(coordinates, gradient=False)

    def gradient(self, *coordinates: ArrayLike) -> Floats:
        """Its first index is the axis."""
        return self._read(coordinates, gradient=True)

    def error(self, norm: str = "l2") -> float:
        """Against the exact solution: "l2", "h1", "max", "l2_projection" or "energy"."""
        return self._solved.error(norm)

    def integral(self) -> float:
        return self._solved.integral()

    def write(self, path: Path) -> None:
        """Writes a VTU file of the solution, and of its error if that is known."""
        self._solved.write(os.fsencode(path))

    def __repr__(self) -> str:
        return f"<polyrate.Solution with h = {self.h:.3g} and {self.dofs} unknowns>"

    def _read(self, coordinates: tuple[ArrayLike, ...], gradient: bool) -> Floats:
        dimension = self._facts["dimension"]
        if len(coordinates) != dimension:
            raise TypeError(f"a point needs {dimension} coordinates, not {len(coordinates)}")
        axes = np.broadcast_arrays(*(floats_of(axis, "coordinates") for axis in coordinates))
        points = points_as_bytes(np.stack([axis.ravel() for axis in axes], axis=1))
        values = np.frombuffer(self._solved.evaluate(points, gradient))
        shaped: Floats = values.reshape((dimension,) * gradient + axes[0].shape)[()]
        return shaped


def solve(problem: str | Mapping[str, Any] | problems.Problem,
          mesh: Path | Mapping[str, Any] | tuple[ArrayLike, Any], level: int = 1, k: int = 1, *,
          threads: int | None = None, **keys: Any) -> Solution:
    """Solves a diffusion problem on one mesh.

    problem: as problem() takes or gives it.
    mesh: as a suite gives it, such as a family's name or a file; or a tuple (points, cells).
    keys: any further keys of a study, such as method="hho", q=0 or linear_solver="multigrid".
    """
    if not isinstance(problem, problems.Problem):
        problem = problems.problem(problem)
    study: dict[str, Any] = {
        "name": "solve", "problem": problem.name, "mesh": mesh, "levels": level, "k": k,
        "integrals": {"integral": "domain"}, "expect": "none", **keys}
    if parameters := problem.parameters | keys.get("parameters", {}):
        study["parameters"] = parameters
    with ExitStack() as stack:
        if isinstance(mesh, tuple):
            study["mesh"] = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()),
                                         "mesh.vtu")
            study["mesh"].write_text(_polyrate.vtu_text(grid_of(*mesh, problem.dimension)))
        document = Document("solve", {
            "problems": {problem.name: json.loads(problem._facts["source"])}, "studies": study})
        try:
            solution = Solution(_polyrate.solve(document.label, document.text, threads or 0))
        except InputError as error:
            raise InputError(_of_arguments(document.traced(str(error)))) from None
    for text in solution._facts["warnings"]:
        warnings.warn(_of_arguments(document.traced(text)), PolyrateWarning, stacklevel=2)
    return solution


def _of_arguments(message: str) -> str:
    return message.replace("solve['studies']", "solve").replace("solve['problems']", "problem")
