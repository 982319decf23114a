problems:
  maxwell-3d:
    description: Maxwell's equations in a conductor
    coordinates: [x, y, z, t]
    domain: [0, 1, 0, 1, 0, 1]
    time: [0, 1]
    parameters: {epsilon: 1, mu: 1, sigma: 1/2}
    fields:
      E:
        - sin(2*x + 1)*cos(y - 1)*exp(z/2)*cos(2*t)
        - cos(x - 2*y)*sin(z + 1)*sin(t + 1)
        - sin(x*y + 2*z)*exp(-x)*exp(-t)
      H:
        - cos(3*y - z + x)*sin(2*t + 1)
        - sin(2*z + x)*exp(-y - t)
        - cos(2*x - y)*exp(z/2)*cos(t)
    equations:
      ampere: epsilon*diff(E, t) + sigma*E - curl(H)
      faraday: mu*diff(H, t) + curl(E)
      gauss: div(epsilon*E)
    fluxes:
      tangential_E: cross(n, E)
      tangential_H: cross(n, H)
