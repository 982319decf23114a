problems:
  square-inclusion:
    description: A square inclusion in a medium of another coefficient; the second test of Wang and Zhang
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 1}
    regularity: smooth
    helpers:
      w: (1 - x^2)*(1 - 9*x^2)*((1 - y^2)*(1 - 9*y^2))
    regions:
      - name: inner
        where: abs(x) < 1/3 and abs(y) < 1/3
        a: 1
        u: w
      - name: outer
        a: lambda
        u: w/lambda
    jumps:
      - {between: [inner, outer], g_d: 0, g_n: 0}
