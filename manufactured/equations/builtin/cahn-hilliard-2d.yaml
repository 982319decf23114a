problems:
  cahn-hilliard-2d:
    description: The Cahn-Hilliard equation in mixed form, with a double well
    coordinates: [x, y, t]
    domain: [0, 1, 0, 1]
    time: [0, 1]
    parameters: {epsilon: 0.1, M: 1}
    fields:
      c: cos(pi*x)*cos(2*pi*y)*(1 + sin(2*t)/2)/2
      mu: c^3 - c - epsilon^2*laplacian(c)
    equations:
      mass: diff(c, t) - M*laplacian(mu)
      potential: mu - c^3 + c + epsilon^2*laplacian(c)
    fluxes:
      mass: M*dot(grad(mu), n)
      potential: epsilon^2*dot(grad(c), n)
