"""u_t = kappa u_xx + f on [0, 1] up to t = 1, by finite differences and Crank-Nicolson."""
import runpy
import sys
from typing import Any, Callable

import meshio  # type: ignore[import]
import numpy as np

Function = Callable[[Any, float], Any]


def solve(n: int, steps: int, kappa: float, f: Function, g: Function) -> tuple[Any, Any]:
    """Gives the nodes and the last solution. g holds the initial and the boundary values."""
    x, dt = np.linspace(0, 1, n + 1), 1 / steps
    half = dt / 2 * kappa * n**2 * (np.eye(n + 1, k=1) - 2 * np.eye(n + 1) + np.eye(n + 1, k=-1))
    half[[0, -1]] = 0
    inverse = np.linalg.inv(np.eye(n + 1) - half)
    u = g(x, 0.0)
    for step in range(steps):
        right = u + half @ u + dt * f(x, (step + 0.5) * dt)
        right[[0, -1]] = g(x[[0, -1]], (step + 1) * dt)
        u = inverse @ right
    return x, u


# All that polyrate needs:
problem = runpy.run_path(sys.argv[4])
x, u = solve(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]),
             problem["source_heat"], problem["exact_u"])
lines = [[i, i + 1] for i in range(len(x) - 1)]
meshio.write_points_cells(sys.argv[5], np.outer(x, [1, 0, 0]), {"line": lines}, {"u": u})
