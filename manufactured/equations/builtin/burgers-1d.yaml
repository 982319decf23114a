problems:
  burgers-1d:
    description: The viscous Burgers equation
    coordinates: [x, t]
    domain: [0, 1]
    time: [0, 1]
    parameters: {nu: 0.1}
    fields:
      u: 1 + sin(2*x + 1)*cos(2*t)/2
    equations:
      momentum: diff(u, t) + u*diff(u, x) - nu*diff(u, x, 2)
    fluxes:
      viscous: nu*dot(grad(u), n)
