"""Linear finite elements for -div(a grad u) = f, where u and its flux have no jumps.

Usage: solver.py MESH.vtu PROBLEM.py OUTPUT.vtu
"""

import runpy
import sys

import meshio  # type: ignore
import numpy as np
import scipy.sparse.linalg  # type: ignore


def main(mesh_file: str, problem_file: str, output_file: str) -> None:
    mesh = meshio.read(mesh_file)
    problem = runpy.run_path(problem_file)
    triangles = mesh.cells_dict["triangle"]
    corners = mesh.points[triangles, :2]

    # A hat function's gradient is the opposite edge, turned left, over twice the area.
    edges = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
    area = (edges[:, 0, 0] * edges[:, 1, 1] - edges[:, 0, 1] * edges[:, 1, 0]) / 2
    gradients = np.stack([-edges[..., 1], edges[..., 0]], axis=2) / (2 * area[:, None, None])

    x, y = corners.mean(axis=1).T
    a = np.array([[problem[name](x, y) for name in row]
                  for row in (("a_xx", "a_xy"), ("a_xy", "a_yy"))])
    local = np.einsum("t,tim,mnt,tjn->tij", area, gradients, a, gradients)
    rows, columns = np.repeat(triangles, 3, axis=1), np.tile(triangles, 3)
    matrix = scipy.sparse.csr_matrix((local.ravel(), (rows.ravel(), columns.ravel())))
    load = np.bincount(triangles.ravel(), np.repeat(problem["f"](x, y) * area / 3, 3))

    # An edge of the boundary belongs to one triangle only.
    ends = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2))
    ends, uses = np.unique(ends, axis=0, return_counts=True)
    fixed = np.unique(ends[uses == 1])
    free = np.setdiff1d(triangles, fixed)

    u = np.zeros(len(mesh.points))
    u[fixed] = problem["g"](*mesh.points[fixed, :2].T)
    u[free] = scipy.sparse.linalg.spsolve(matrix[free][:, free], (load - matrix @ u)[free])
    meshio.write_points_cells(output_file, mesh.points, [("triangle", triangles)], {"u": u})


if __name__ == "__main__":
    main(*sys.argv[1:])
