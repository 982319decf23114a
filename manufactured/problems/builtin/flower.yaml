problems:
  flower:
    description: An inclusion with petals and coefficient lambda, with jumps in both u and the flux
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 10, petals: 5, depth: 1/7}
    regularity: smooth
    helpers:
      rho: sqrt(x^2 + y^2)
      theta: atan2(y, x)
    regions:
      - name: inner
        where: rho < 1/2 + depth*sin(petals*theta)
        a: lambda
        u: exp(x^2 + y^2)/lambda
      - name: outer
        a: 1
        u: sin(2*x)*cos(y) + x*y
