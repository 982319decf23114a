problems:
  compressible-navier-stokes-3d:
    description: Subsonic flow of an ideal gas with viscosity and heat conduction
    coordinates: [x, y, z, t]
    domain: [0, 1, 0, 1, 0, 1]
    time: [0, 1]
    parameters: {gamma: 1.4, R: 1, mu: 0.1, kappa: 0.2}
    fields:
      rho: 1 + sin(2*x + y - z - t)/5
      u:
        - 1/2 + cos(3*x - z + t)*sin(2*y + 1)/5
        - 1/3 + sin(x - 2*y + 2*t)*cos(z)/5
        - 1/4 + cos(x + y + 2*z - t)/5
      p: 1 + cos(x - 3*y + 2*z + 2*t)/5
      # The conserved variables, which many solvers return.
      m: rho*u
      E: p/(gamma - 1) + rho*dot(u, u)/2
      T: p/(rho*R)
    helpers:
      tau: 2*mu*sym(grad(u)) - 2/3*mu*div(u)*I
    equations:
      mass: diff(rho, t) + div(m)
      momentum: diff(m, t) + div(outer(m, u)) + grad(p) - div(tau)
      energy: diff(E, t) + div(E*u) + div(p*u) - div(tau*u) - kappa*laplacian(T)
    fluxes:
      traction: (tau - p*I)*n
      heat: kappa*dot(grad(T), n)
