problems:
  polynomial-3d:
    description: A patch test in the unit cube with a full tensor, exact when k is at least the degree
    domain: [0, 1, 0, 1, 0, 1]
    parameters: {degree: 2}
    regularity: smooth
    regions:
      - name: all
        a: [[2, 0.5, 0.25], [0.5, 1, -0.3], [0.25, -0.3, 3]]
        u: ((1 + 2*x + y + z)/5)^degree + ((4 + x - 3*y + 2*z)/7)^degree + ((3 - x + y - 2*z)/4)^degree
