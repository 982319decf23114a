"""Stokes flow on the unit square with Taylor-Hood elements, in DOLFINx 0.5."""
import runpy
import sys
from typing import Any, Callable

import ufl  # type: ignore
from dolfinx import fem, io, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

Function = Callable[[Any], Any]


def solve(n: int, nu: float, f: Function, g: Function) -> tuple[Any, Any]:
    """Gives the velocity, which is g on the boundary, and the pressure up to a constant."""
    square = mesh.create_unit_square(MPI.COMM_WORLD, n, n)
    x = ufl.SpatialCoordinate(square)
    both = fem.FunctionSpace(
        square, ufl.VectorElement("CG", "triangle", 2) * ufl.FiniteElement("CG", "triangle", 1))
    velocities, _ = both.sub(0).collapse()
    wall = fem.Function(velocities)
    wall.interpolate(fem.Expression(g(x), velocities.element.interpolation_points()))
    facets = mesh.locate_entities_boundary(square, 1, lambda p: p[0] == p[0])
    dofs = fem.locate_dofs_topological((both.sub(0), velocities), 1, facets)

    (u, p), (v, q) = ufl.TrialFunctions(both), ufl.TestFunctions(both)
    # The last term fixes the pressure's constant, and is far below the errors.
    form = (nu * ufl.inner(ufl.grad(u), ufl.grad(v)) - p * ufl.div(v) - q * ufl.div(u)
            - 1e-10 * p * q) * ufl.dx
    solution = LinearProblem(
        form, ufl.dot(f(x), v) * ufl.dx(degree=6), [fem.dirichletbc(wall, dofs, both.sub(0))],
        petsc_options={"ksp_type": "preonly", "pc_type": "lu",
                       "pc_factor_mat_solver_type": "umfpack"}).solve()
    return solution.sub(0).collapse(), solution.sub(1).collapse()


# All that polyrate needs:
problem = runpy.run_path(sys.argv[3])
u, p = solve(int(sys.argv[1]), float(sys.argv[2]), problem["source_momentum"], problem["exact_u"])
u.name, p.name = "u", "p"
with io.VTKFile(MPI.COMM_WORLD, sys.argv[4], "w") as file:
    file.write_function(u)
    file.write_function(p)
