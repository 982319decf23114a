problems:
  navier-stokes-2d:
    description: Incompressible flow, with a pressure of mean zero
    coordinates: [x, y, t]
    domain: [0, 1, 0, 1]
    time: [0, 1]
    parameters: {nu: 0.1}
    fields:
      u: curl(stream)*(1 + sin(2*t)/2)
      p: cos(pi*x)*exp(y)*cos(t)
    helpers:
      stream: sin(2*x + 1)*cos(3*y - 1)/3
    equations:
      momentum: diff(u, t) + grad(u)*u - nu*laplacian(u) + grad(p)
      mass: div(u)
    fluxes:
      traction: (nu*grad(u) - p*I)*n
      symmetric_traction: (2*nu*sym(grad(u)) - p*I)*n
