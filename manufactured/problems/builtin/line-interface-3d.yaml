problems:
  line-interface-3d:
    description: A coefficient that jumps across the plane x = 0; Wang and Zhang's first test, in a cube
    domain: [-1, 1, -1, 1, -1, 1]
    parameters: {lambda: 1}
    regularity: smooth
    regions:
      - name: left
        where: x < 0
        a: lambda
        u: (1 + x)*(1 - y^2)*(1 - z^2)*(1 - x/lambda)
      - name: right
        a: 1
        u: (1 - x)*(1 - y^2)*(1 - z^2)*(1 + lambda*x)
    jumps:
      - {between: [left, right], g_d: 0, g_n: 0}
