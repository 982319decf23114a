"""Linear elasticity on the unit cube with Lagrange tetrahedra, in DOLFINx 0.5."""
import runpy
import sys
from typing import Any, Callable

import ufl  # type: ignore
from dolfinx import fem, io, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

Function = Callable[[Any], Any]


def solve(n: int, k: int, lame: float, mu: float, f: Function, g: Function) -> Any:
    """Gives the displacement of degree k, which is g on the boundary."""
    cube = mesh.create_unit_cube(MPI.COMM_WORLD, n, n, n)
    x = ufl.SpatialCoordinate(cube)
    space = fem.VectorFunctionSpace(cube, ("CG", k))
    wall = fem.Function(space)
    wall.interpolate(fem.Expression(g(x), space.element.interpolation_points()))
    facets = mesh.locate_entities_boundary(cube, 2, lambda p: p[0] == p[0])
    clamp = fem.dirichletbc(wall, fem.locate_dofs_topological(space, 2, facets))

    u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
    stress = 2 * mu * ufl.sym(ufl.grad(u)) + lame * ufl.div(u) * ufl.Identity(3)
    return LinearProblem(
        ufl.inner(stress, ufl.grad(v)) * ufl.dx, ufl.dot(f(x), v) * ufl.dx(degree=2 * k + 1),
        [clamp], petsc_options={"ksp_type": "cg", "pc_type": "icc", "ksp_rtol": 1e-12}).solve()


# All that polyrate needs:
problem = runpy.run_path(sys.argv[5])
u = solve(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4]),
          problem["source_momentum"], problem["exact_u"])
u.name = "u"
with io.VTKFile(MPI.COMM_WORLD, sys.argv[6], "w") as file:
    file.write_function(u)
