"""Taylor-Hood elements for Stokes flow in DOLFINx 0.5. Run with pytest, also under mpirun."""
import ufl  # type: ignore
from dolfinx import fem, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

import polyrate


def taylor_hood(case: polyrate.Case) -> polyrate.Answer:
    square = mesh.create_unit_square(MPI.COMM_WORLD, case.n, case.n)
    both = fem.FunctionSpace(
        square, ufl.VectorElement("CG", "triangle", 2) * ufl.FiniteElement("CG", "triangle", 1))

    velocities, _ = both.sub(0).collapse()
    wall = fem.Function(velocities)
    wall.interpolate(lambda x: case.problem.exact_u(x[0], x[1]))
    facets = mesh.locate_entities_boundary(square, 1, lambda x: x[0] == x[0])
    dofs = fem.locate_dofs_topological((both.sub(0), velocities), 1, facets)

    (u, p), (v, q) = ufl.TrialFunctions(both), ufl.TestFunctions(both)
    nu, f = case.parameters["nu"], case.problem.ufl.source_momentum(ufl.SpatialCoordinate(square))
    # The last term fixes the pressure's constant, and is far below the errors.
    form = (nu * ufl.inner(ufl.grad(u), ufl.grad(v)) - p * ufl.div(v) - q * ufl.div(u)
            - 1e-10 * p * q) * ufl.dx
    solution = LinearProblem(
        form, ufl.dot(f, v) * ufl.dx(degree=6), [fem.dirichletbc(wall, dofs, both.sub(0))],
        petsc_options={"ksp_type": "preonly", "pc_type": "lu",
                       "pc_factor_mat_solver_type": "mumps"}).solve()
    return {"u": solution.sub(0).collapse(), "p": solution.sub(1).collapse()}


def test_taylor_hood_elements_have_their_orders() -> None:
    study = {
        "name": "taylor-hood",
        "problem": "stokes-2d",
        "base": 4,
        "levels": range(1, 5),
        "errors": ["u.l2", "u.h1", "p.l2"],
        "up_to_constant": ["p"],
        "expect": {"u.l2": 3, "u.h1": 2, "p.l2": 2},
    }
    polyrate.run({"studies": [study]}, taylor_hood).assert_passed()
