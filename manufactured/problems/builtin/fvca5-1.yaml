problems:
  fvca5-1:
    description: Mild anisotropy; test 1.1 of the FVCA5 benchmark
    domain: [0, 1, 0, 1]
    regularity: smooth
    regions:
      - name: all
        a: [[1.5, 0.5], [0.5, 1.5]]
        u: 16*x*(1 - x)*y*(1 - y)
