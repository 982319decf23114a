problems:
  elasticity-3d:
    description: Linear isotropic elasticity
    coordinates: [x, y, z]
    domain: [0, 1, 0, 1, 0, 1]
    parameters: {lambda: 2, mu: 1}
    fields:
      u:
        - sin(2*x + 1)*cos(y - 1)*exp(z/2)
        - cos(x - 2*y)*sin(z + 1)
        - sin(x*y + 2*z)*exp(-x)
    helpers:
      stress: 2*mu*sym(grad(u)) + lambda*div(u)*I
    equations:
      momentum: -div(stress)
    fluxes:
      traction: stress*n
