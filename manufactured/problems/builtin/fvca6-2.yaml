problems:
  fvca6-2:
    description: A full tensor that varies in the unit cube; test 2 of the FVCA6 benchmark
    domain: [0, 1, 0, 1, 0, 1]
    regularity: smooth
    regions:
      - name: all
        a:
          - [1 + y^2 + z^2, -x*y, -x*z]
          - [-x*y, 1 + x^2 + z^2, -y*z]
          - [-x*z, -y*z, 1 + x^2 + y^2]
        u: x^3*y^2*z + x*sin(2*pi*x*z)*sin(2*pi*x*y)*sin(2*pi*z)
