problems:
  advection-diffusion-reaction-1d:
    description: Steady transport in a given flow, with diffusion and decay
    coordinates: [x]
    domain: [0, 1]
    parameters: {kappa: 0.1, sigma: 1}
    fields:
      u: sin(2*x + 1) + cos(3*x)/2
    helpers:
      velocity: [1]
    equations:
      transport: dot(velocity, grad(u)) - kappa*laplacian(u) + sigma*u
    fluxes:
      diffusive: kappa*dot(grad(u), n)
      total: dot(kappa*grad(u) - u*velocity, n)
