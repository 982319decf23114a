# Quadratic tetrahedra in DOLFINx. Run with: polyrate run suite.yaml --allow-commands
studies:
  - name: elasticity
    problem: elasticity-3d
    base: 1
    levels: 1..4
    k: 2
    command: [/usr/bin/python3, solver.py, "{n}", "{k}", "{lambda}", "{mu}", "{problem.ufl}",
              "{output.pvd}"]
    inputs: [solver.py]
    errors: [u.l2, u.h1]
