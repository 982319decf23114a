problems:
  sine-3d:
    description: The Poisson equation with a product of sines, in the unit cube
    domain: [0, 1, 0, 1, 0, 1]
    parameters: {m: 1, n: 1, l: 1}
    regularity: smooth
    regions:
      - name: all
        a: 1
        u: sin(m*pi*x)*sin(n*pi*y)*sin(l*pi*z)
