problems:
  stokes-2d:
    description: Stokes flow with no divergence, and a pressure of mean zero
    coordinates: [x, y]
    domain: [0, 1, 0, 1]
    parameters: {nu: 1}
    fields:
      u: curl(stream)
      p: cos(pi*x)*exp(y)
    helpers:
      stream: sin(2*x + 1)*cos(3*y - 1)/3
    equations:
      momentum: -nu*laplacian(u) + grad(p)
      mass: div(u)
    fluxes:
      # The natural condition of the form nu (grad u, grad v) - (p, div v).
      traction: (nu*grad(u) - p*I)*n
      # And that of the form with the symmetric gradient, whose source is the same.
      symmetric_traction: (2*nu*sym(grad(u)) - p*I)*n
