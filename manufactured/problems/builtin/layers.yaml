problems:
  layers:
    description: Four horizontal layers whose coefficients alternate between 1 and lambda
    domain: [0, 1, 0, 1]
    parameters: {lambda: 100}
    regularity: smooth
    helpers:
      w: sin(pi*x)*sin(4*pi*y)
    regions:
      - {name: first, where: y < 1/4, a: 1, u: w}
      - {name: second, where: y < 1/2, a: lambda, u: w/lambda}
      - {name: third, where: y < 3/4, a: 1, u: w}
      - {name: fourth, a: lambda, u: w/lambda}
