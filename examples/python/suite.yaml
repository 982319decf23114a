# Verifies solver.py, which returns its solution as a field. Needs python3-meshio and python3-scipy.
#   polyrate run examples/python/suite.yaml --allow-commands
studies:
  - name: python-p1
    title: Linear elements in Python
    problem: line-interface
    parameters: {lambda: 10}
    mesh: triangles
    levels: 3..5
    k: 1
    errors: [l2, h1]
    command: [/usr/bin/python3, solver.py, "{mesh}", "{problem.py}", "{output.vtu}"]
