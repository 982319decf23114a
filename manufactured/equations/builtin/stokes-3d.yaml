problems:
  stokes-3d:
    description: Stokes flow with no divergence, and a pressure of mean zero
    coordinates: [x, y, z]
    domain: [0, 1, 0, 1, 0, 1]
    parameters: {nu: 1}
    fields:
      u: curl(stream)
      p: cos(pi*x)*exp(y - z/2)
    helpers:
      stream:
        - sin(2*y + 1)*cos(z - x)/2
        - cos(x - 2*z)*exp(y/2)/2
        - sin(2*x + 1)*cos(y - z)/2
    equations:
      momentum: -nu*laplacian(u) + grad(p)
      mass: div(u)
    fluxes:
      # The natural condition of the form nu (grad u, grad v) - (p, div v).
      traction: (nu*grad(u) - p*I)*n
      # And that of the form with the symmetric gradient, whose source is the same.
      symmetric_traction: (2*nu*sym(grad(u)) - p*I)*n
