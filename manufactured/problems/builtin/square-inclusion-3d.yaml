problems:
  square-inclusion-3d:
    description: A cube in a medium of another coefficient; Wang and Zhang's second test, in space
    domain: [-1, 1, -1, 1, -1, 1]
    parameters: {lambda: 1}
    regularity: smooth
    helpers:
      w: (1 - x^2)*(1 - 9*x^2)*((1 - y^2)*(1 - 9*y^2))*((1 - z^2)*(1 - 9*z^2))
    regions:
      - name: inner
        where: abs(x) < 1/3 and abs(y) < 1/3 and abs(z) < 1/3
        a: 1
        u: w
      - name: outer
        a: lambda
        u: w/lambda
    jumps:
      - {between: [inner, outer], g_d: 0, g_n: 0}
