"""Stands in for a solver: returns errors that depend on every argument, or u at the nodes."""

import runpy
import sys
from pathlib import Path

kind, output, *arguments = sys.argv[1:]
if kind == "numbers":
    h, k, level, *others = map(float, arguments)
    size = sum(place * value for place, value in enumerate(others, 1)) / 100
    Path(output).write_text(f"l2 {size * h**(k + 1)}\nenergy = {size * h**k}\ndofs {4**level}\n")
else:
    import meshio

    mesh = meshio.read(arguments[0])
    u = runpy.run_path(arguments[1])["u"](mesh.points[:, 0], mesh.points[:, 1])
    meshio.write_points_cells(output, mesh.points, mesh.cells, {"v": u})
