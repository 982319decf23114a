problems:
  heat-2d:
    description: The heat equation
    coordinates: [x, y, t]
    domain: [0, 1, 0, 1]
    time: [0, 1]
    parameters: {kappa: 1}
    fields:
      u: sin(2*x + 1)*cos(3*y - 1)*exp(-t) + cos(3*x - y)*sin(2*t)/2
    equations:
      heat: diff(u, t) - kappa*laplacian(u)
    fluxes:
      heat: kappa*dot(grad(u), n)
