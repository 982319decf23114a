problems:
  wave-2d:
    description: The scalar wave equation
    coordinates: [x, y, t]
    domain: [0, 1, 0, 1]
    time: [0, 1]
    parameters: {c: 1}
    fields:
      u: sin(2*x + 1)*cos(3*y - 1)*cos(2*t) + cos(3*x - y)*sin(3*t)/2
    equations:
      wave: diff(u, t, 2) - c^2*laplacian(u)
    fluxes:
      wave: c^2*dot(grad(u), n)
