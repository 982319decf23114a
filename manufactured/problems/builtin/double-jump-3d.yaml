problems:
  double-jump-3d:
    description: Jumps in both u and the flux across the plane x = 0, between a tensor and a scalar coefficient
    domain: [-1, 1, -1, 1, -1, 1]
    parameters: {lambda: 100}
    regularity: smooth
    regions:
      - name: left
        where: x < 0
        a: [[2, 0.5, 0], [0.5, 1, 0.25], [0, 0.25, 3]]
        u: exp(x)*cos(2*y)*sin(z + 1) + 3
      - name: right
        a: lambda
        u: sin(x + y - z) - x*y^2*z
