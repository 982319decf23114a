problems:
  polynomial:
    description: A patch test with a full tensor, exact when k is at least the degree
    domain: [0, 1, 0, 1]
    parameters: {degree: 2}
    regularity: smooth
    regions:
      - name: all
        a: [[2, 0.5], [0.5, 1]]
        u: ((1 + 2*x + y)/4)^degree + ((4 + x - 3*y)/5)^degree
