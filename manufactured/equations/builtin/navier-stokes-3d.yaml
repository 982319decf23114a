problems:
  navier-stokes-3d:
    description: Incompressible flow, with a pressure of mean zero
    coordinates: [x, y, z, t]
    domain: [0, 1, 0, 1, 0, 1]
    time: [0, 1]
    parameters: {nu: 0.1}
    fields:
      u: curl(stream)*(1 + sin(2*t)/2)
      p: cos(pi*x)*exp(y - z/2)*cos(t)
    helpers:
      stream:
        - sin(2*y + 1)*cos(z - x)/2
        - cos(x - 2*z)*exp(y/2)/2
        - sin(2*x + 1)*cos(y - z)/2
    equations:
      momentum: diff(u, t) + grad(u)*u - nu*laplacian(u) + grad(p)
      mass: div(u)
    fluxes:
      traction: (nu*grad(u) - p*I)*n
      symmetric_traction: (2*nu*sym(grad(u)) - p*I)*n
