problems:
  euler-1d:
    description: Subsonic flow of an ideal gas without viscosity
    coordinates: [x, t]
    domain: [0, 1]
    time: [0, 1]
    parameters: {gamma: 1.4}
    fields:
      rho: 1 + sin(2*x - t)/5
      u:
        - 1/2 + cos(3*x + t)/5
      p: 1 + cos(x + 2*t)/5
      # The conserved variables, which many solvers return.
      m: rho*u
      E: p/(gamma - 1) + rho*dot(u, u)/2
    equations:
      mass: diff(rho, t) + div(m)
      momentum: diff(m, t) + div(outer(m, u)) + grad(p)
      energy: diff(E, t) + div(E*u) + div(p*u)
    fluxes:
      mass: dot(m, n)
      momentum: m*dot(u, n) + p*n
      energy: (E + p)*dot(u, n)
