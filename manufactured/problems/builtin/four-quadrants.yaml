problems:
  four-quadrants:
    description: Four regions with coefficients 1 to lambda^3 that meet at a point
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 10}
    regularity: smooth
    helpers:
      w: sin(pi*x)*sin(pi*y)
    regions:
      - {name: ne, where: x >= 0 and y >= 0, a: 1, u: w}
      - {name: nw, where: y >= 0, a: lambda, u: w/lambda}
      - {name: sw, where: x <= 0, a: lambda^2, u: w/lambda^2}
      - {name: se, a: lambda^3, u: w/lambda^3}
