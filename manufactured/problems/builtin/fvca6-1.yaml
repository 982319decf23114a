problems:
  fvca6-1:
    description: Mild anisotropy in the unit cube; test 1 of the FVCA6 benchmark
    domain: [0, 1, 0, 1, 0, 1]
    regularity: smooth
    regions:
      - name: all
        a: [[1, 0.5, 0], [0.5, 1, 0.5], [0, 0.5, 1]]
        u: 1 + sin(pi*x)*sin(pi*(y + 1/2))*sin(pi*(z + 1/3))
