problems:
  line-interface:
    description: A coefficient that jumps across x = 0; the first test of Wang and Zhang
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 1}
    regularity: smooth
    regions:
      - name: left
        where: x < 0
        a: lambda
        u: (1 + x)*(1 - y^2)*(1 - x/lambda)
      - name: right
        a: 1
        u: (1 - x)*(1 - y^2)*(1 + lambda*x)
    jumps:
      - {between: [left, right], g_d: 0, g_n: 0}
