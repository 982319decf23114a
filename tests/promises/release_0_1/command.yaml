problems:
  names:
    domain: [0, 1, 0, 1]
    parameters: {z: 2, t: 1/2, n: 1, dt: 0.1, I: 3, grad: 1.5}
    regions: {u: sin(z*x + t*y)}
studies:
  - name: numbers
    problem: names
    mesh: squares
    levels: 1..3
    k: 2
    errors: [l2, energy]
    command: [/usr/bin/python3, solver.py, numbers, "{output}", "{h}", "{k}", "{level}", "{q}",
              "{z}", "{t}", "{n}", "{dt}", "{I}", "{grad}"]
  - name: field
    problem: names
    mesh: triangles
    levels: 2..4
    k: 1
    errors: [l2, h1]
    command:
      run: [/usr/bin/python3, solver.py, field, "{output.vtu}", "{mesh}", "{problem.py}"]
      time_limit: 300
      mesh_format: vtu
      field: v
