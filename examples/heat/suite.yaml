# Crank-Nicolson. Run with: polyrate run suite.yaml --allow-commands
x-solver: &solver
  problem: heat-1d
  command: [/usr/bin/python3, solver.py, "{n}", "{steps}", "{kappa}", "{problem.py}", "{output.vtu}"]
  inputs: [solver.py]
  errors: [u.l2]
  expect: 2
studies:
  - {<<: *solver, name: time, vary: dt, dt: 0.1, base: 32, levels: 1..4}
  - {<<: *solver, name: space-and-time, dt: h/2, base: 8, levels: 1..4}
