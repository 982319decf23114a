problems:
  fvca6-3:
    description: Anisotropy of 1000 along z in the unit cube; test 3 of the FVCA6 benchmark
    domain: [0, 1, 0, 1, 0, 1]
    regularity: smooth
    regions:
      - name: all
        a: [[1, 0, 0], [0, 1, 0], [0, 0, 1000]]
        u: sin(2*pi*x)*sin(2*pi*y)*sin(2*pi*z)
