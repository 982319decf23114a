problems:
  biharmonic-2d:
    description: The biharmonic equation, clamped on the whole boundary
    coordinates: [x, y]
    domain: [0, 1, 0, 1]
    fields:
      u: (sin(pi*x)*sin(pi*y))^2*exp(x - y/2)
    equations:
      plate: laplacian(laplacian(u))
    fluxes:
      slope: dot(grad(u), n)
      moment: laplacian(u)
      shear: dot(grad(laplacian(u)), n)
