problems:
  biharmonic-3d:
    description: The biharmonic equation, clamped on the whole boundary
    coordinates: [x, y, z]
    domain: [0, 1, 0, 1, 0, 1]
    fields:
      u: (sin(pi*x)*sin(pi*y)*sin(pi*z))^2*exp(x - y/2 + z/3)
    equations:
      plate: laplacian(laplacian(u))
    fluxes:
      slope: dot(grad(u), n)
      moment: laplacian(u)
      shear: dot(grad(laplacian(u)), n)
