problems:
  elasticity-2d:
    description: Linear isotropic elasticity in plane strain
    coordinates: [x, y]
    domain: [0, 1, 0, 1]
    parameters: {lambda: 2, mu: 1}
    fields:
      u:
        - sin(2*x + 1)*cos(3*y - 1)
        - cos(x - 2*y)*exp(x*y/2)
    helpers:
      stress: 2*mu*sym(grad(u)) + lambda*div(u)*I
    equations:
      momentum: -div(stress)
    fluxes:
      traction: stress*n
