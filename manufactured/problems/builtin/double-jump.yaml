problems:
  double-jump:
    description: Jumps in both u and the flux across x = 0, between a tensor and a scalar coefficient
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 100}
    regularity: smooth
    regions:
      - name: left
        where: x < 0
        a: [[2, 0.5], [0.5, 1]]
        u: exp(x)*cos(2*y) + 3
      - name: right
        a: lambda
        u: sin(x + y) - x*y^2
