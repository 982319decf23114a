# Problems whose data hold on the true curves alone.
problems:
  inclusion:
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 10, petals: 5, depth: 0}
    helpers:
      theta: atan2(y, x)
      R: 1/2 + depth*sin(petals*theta)
      slope: depth*petals*cos(petals*theta)
      X: R*cos(theta)
      Y: R*sin(theta)
      NX: (X + slope*sin(theta))/sqrt(R^2 + slope^2)
      NY: (Y - slope*cos(theta))/sqrt(R^2 + slope^2)
    regions:
      - {name: inner, where: sqrt(x^2 + y^2) < R, a: lambda, u: sin(3*x + 2*y)/lambda}
      - {name: outer, u: sin(4*x)*cos(3*y)}
    jumps:
      - between: [inner, outer]
        g_d: sin(3*X + 2*Y)/lambda - sin(4*X)*cos(3*Y)
        g_n: cos(3*X + 2*Y)*(3*NX + 2*NY) - 4*cos(4*X)*cos(3*Y)*NX + 3*sin(4*X)*sin(3*Y)*NY
  disc:
    domain: {box: [-1, 1, -1, 1], where: x^2 + y^2 < 1}
    parameters: {kappa: 1 - 1e-6}
    regions:
      - {name: inner, where: x^2 + y^2 < 0.8^2, a: [[1, kappa], [kappa, 1]], f: 1}
      - {name: outer, f: 1}
  # The solution is 2 log(r) + 1 - r^2.
  ring:
    domain: {box: [-1, 1, -1, 1], where: x^2 + y^2 < 1 and x^2 + y^2 > 0.4^2}
    boundaries:
      - {name: bore, type: neumann, where: x^2 + y^2 == 0.4^2, flux: -4.2}
    regions:
      - {f: 4}
