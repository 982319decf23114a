problems:
  burgers-3d:
    description: The viscous Burgers equations
    coordinates: [x, y, z, t]
    domain: [0, 1, 0, 1, 0, 1]
    time: [0, 1]
    parameters: {nu: 0.1}
    fields:
      u:
        - 1 + sin(2*x + 1)*cos(y - 1)*exp(z/2)*cos(2*t)/2
        - 1/2 + cos(x - 2*y)*sin(z + 1)*exp(-t)/2
        - 1/3 + sin(x*y + 2*z)*exp(-x)*cos(t)/2
    equations:
      momentum: diff(u, t) + grad(u)*u - nu*laplacian(u)
    fluxes:
      viscous: nu*grad(u)*n
