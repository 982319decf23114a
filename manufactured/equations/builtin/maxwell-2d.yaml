problems:
  maxwell-2d:
    description: Maxwell's equations in a conductor, with H normal to the plane
    coordinates: [x, y, t]
    domain: [0, 1, 0, 1]
    time: [0, 1]
    parameters: {epsilon: 1, mu: 1, sigma: 1/2}
    fields:
      E:
        - sin(2*x + 1)*cos(3*y - 1)*cos(2*t)
        - cos(x - 2*y)*exp(x*y/2)*sin(t + 1)
      H: cos(3*x - y)*sin(2*t + 1)
    equations:
      ampere: epsilon*diff(E, t) + sigma*E - curl(H)
      faraday: mu*diff(H, t) + curl(E)
      gauss: div(epsilon*E)
    fluxes:
      tangential_E: cross(n, E)
      tangential_H: cross(n, H)
