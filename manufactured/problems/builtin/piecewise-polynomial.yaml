problems:
  piecewise-polynomial:
    description: A patch test with tensors and both jumps, exact when k is at least the degree
    domain: [-1, 1, -1, 1]
    parameters: {degree: 2, lambda: 10}
    regularity: smooth
    regions:
      - name: left
        where: x < 0
        a: [[2, 0.5], [0.5, 1]]
        u: ((4 - 2*x + y)/7)^degree + 1
      - name: right
        a: [[lambda, -lambda/3], [-lambda/3, 2*lambda]]
        u: ((5 + x - 3*y)/9)^degree
