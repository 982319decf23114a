title: A little of everything, in under a second

studies:
  - name: contrast
    title: Orders and errors that do not depend on the contrast
    problem: line-interface
    parameters: {lambda: [1e-6, 1, 1e6]}
    mesh: heptagons
    levels: 2..5
    k: [1, 2]
    errors: [l2, h1]
    robustness: 5

  - name: jumps
    title: Jumps in u and in the flux, in every norm
    problem: double-jump
    mesh: notched
    levels: 2..4
    k: [1, 3]
    errors: [l2_projection, energy, l2, h1, max]

  - name: patch
    title: A piecewise polynomial is reproduced on random nonconvex cells
    problem: piecewise-polynomial
    parameters: {degree: 2}
    mesh: agglomerated
    levels: 1..3
    k: 2
    max_error: 1e-9

  - name: voronoi
    title: A tensor and Neumann data on Voronoi cells
    problem: mixed-boundary
    mesh: voronoi
    levels: 2..4
    k: 2

  - name: stabilized
    title: The stabilised method keeps its orders with q = k-1
    problem: variable-coefficient
    mesh: hexagons
    levels: 2..4
    k: 2
    q: k-1
    method: stabilized

  - name: circle
    title: A curved interface on a cut grid
    problem: circle
    mesh: cut
    levels: 2..5
    k: 2
    errors: [l2, h1]

  - name: corner
    title: The reduced orders at a re-entrant corner
    problem: l-shape
    mesh: triangles
    levels: 2..4
    k: 2

  - name: reference
    title: Errors against a reference, where no solution is known
    problem: unit-source
    mesh: triangles
    levels: 1..3
    k: 1
    reference: {k: 3}
    errors: [l2, h1]
    points:
      centre: {at: [0, 0], side: [2, 1]}

  - name: extrapolation
    title: The limit of an integral
    problem: unit-source
    mesh: squares
    levels: 2..4
    k: 1
    integrals: {total: domain}
    expect: 2

  - name: degrees
    title: Exponential convergence in k
    problem: sine
    mesh: crowns
    levels: 1
    k: 1..6
    vary: k
    errors: [l2]
    expect: 1.5

  - name: control
    title: Without a stabiliser, q = k-1 loses an order, and the gate must see it
    problem: sine
    mesh: heptagons
    levels: 2..4
    k: 2
    q: k-1
    expect_failure: true
