"""DOLFINx's Lagrange elements, or two-point finite volumes, on a mesh of solids.

Arguments: MESH PROBLEM.py K BUG OUTPUT.vtu. With K = 0 the cells must be cuboids.
"""

import runpy
import shutil
import sys
from pathlib import Path

import meshio
import numpy as np

grid, problem = meshio.read(sys.argv[1]), runpy.run_path(sys.argv[2])
k, bug, output = int(sys.argv[3]), sys.argv[4], Path(sys.argv[5])


def finite_volumes():
    from scipy.sparse import lil_matrix
    from scipy.sparse.linalg import spsolve
    cells = grid.cells_dict["hexahedron"]
    centres, sides = grid.points[cells].mean(axis=1), np.ptp(grid.points[cells[0]], axis=0)
    number = {tuple(centre.round(9)): c for c, centre in enumerate(centres)}
    matrix, load = lil_matrix((len(cells), len(cells))), np.array(problem["f"](*centres.T))
    for c, centre in enumerate(centres):
        for step in np.vstack([np.diag(sides), -np.diag(sides)]):
            other, weight = number.get(tuple((centre + step).round(9))), 1 / (step @ step)
            if other is not None:
                matrix[c, other] = -weight
            else:
                weight *= 1 if bug == "lid" and step[2] > 0 else 2
                load[c] += weight * problem["g"](*(centre + step / 2))
            matrix[c, c] += weight
    kept = slice(1 if bug == "gap" else 0, None)
    meshio.write_points_cells(output, grid.points, {"hexahedron": cells[kept]},
                              cell_data={"u": [spsolve(matrix.tocsr(), load)[kept]]})


def finite_elements():
    import ufl
    from dolfinx import fem, io, mesh
    from dolfinx.fem.petsc import LinearProblem
    from mpi4py import MPI
    if "tetra" in grid.cells_dict:
        shape, nodes = "tetrahedron", grid.cells_dict["tetra"]
    else:
        shape, nodes = "hexahedron", grid.cells_dict["hexahedron"][:, [0, 1, 3, 2, 4, 5, 7, 6]]
    domain = mesh.create_mesh(MPI.COMM_WORLD, nodes.astype(np.int64), grid.points,
                              ufl.Mesh(ufl.VectorElement("Lagrange", shape, 1)))
    space = fem.FunctionSpace(domain, ("CG", k))
    g, f = fem.Function(space), fem.Function(space)
    g.interpolate(lambda x: problem["g"](*x))
    f.interpolate(lambda x: problem["f"](*x))
    faces = mesh.locate_entities_boundary(domain, 2, lambda x: x[0] == x[0])
    fixed = fem.dirichletbc(g, fem.locate_dofs_topological(space, 2, faces))
    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    a = fem.Constant(domain, np.diag([1, 1, 1.5 if bug == "zz" else 1.0]))
    direct = {"ksp_type": "preonly", "pc_type": "lu"}
    solution = LinearProblem(ufl.dot(a * ufl.grad(u), ufl.grad(v)) * ufl.dx, f * v * ufl.dx,
                             [fixed], petsc_options=direct).solve()
    solution.name = "u"
    with io.VTKFile(domain.comm, str(output.parent / "dx.pvd"), "w") as file:
        file.write_function(solution)
    shutil.copy(output.parent / "dx_p0_000000.vtu", output)
    x = ufl.SpatialCoordinate(domain)
    error = solution - ufl.sin(x[0] + 2 * x[1]) * ufl.exp(x[2])
    squares = [fem.assemble_scalar(fem.form(ufl.inner(own, own) * ufl.dx(degree=8)))
               for own in (error, ufl.grad(error))]
    np.savetxt(output.parent / "own.txt", np.sqrt(squares))


(finite_elements if k > 0 else finite_volumes)()
