problems:
  burgers-2d:
    description: The viscous Burgers equations
    coordinates: [x, y, t]
    domain: [0, 1, 0, 1]
    time: [0, 1]
    parameters: {nu: 0.1}
    fields:
      u:
        - 1 + sin(2*x + 1)*cos(3*y - 1)*cos(2*t)/2
        - 1/2 + cos(x - 2*y)*exp(x*y/2)*exp(-t)/2
    equations:
      momentum: diff(u, t) + grad(u)*u - nu*laplacian(u)
    fluxes:
      viscous: nu*grad(u)*n
