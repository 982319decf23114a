problems:
  circle:
    description: A circular inclusion with coefficient lambda; u and the flux are continuous on the true circle
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 10, radius: 0.55}
    regularity: smooth
    helpers:
      w: (x^2 + y^2 - radius^2)*exp(x/2)*cos(y)
    regions:
      - name: inner
        where: x^2 + y^2 < radius^2
        a: lambda
        u: w/lambda
      - name: outer
        a: 1
        u: w
