# Taylor-Hood elements in DOLFINx. Run with: polyrate run suite.yaml --allow-commands
studies:
  - name: taylor-hood
    problem: stokes-2d
    base: 4
    levels: 1..4
    command: [/usr/bin/python3, solver.py, "{n}", "{nu}", "{problem.ufl}", "{output.pvd}"]
    inputs: [solver.py]
    errors: [u.l2, u.h1, p.l2]
    up_to_constant: [p]
    expect: {u.l2: 3, u.h1: 2, p.l2: 2}
