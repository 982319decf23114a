problems:
  strong-anisotropy:
    description: A constant tensor with eigenvalues 1 and epsilon, its strong axis at an angle to the x-axis
    domain: [0, 1, 0, 1]
    parameters: {epsilon: 1e-3, angle: pi/6}
    regularity: smooth
    helpers:
      c: cos(angle)
      s: sin(angle)
    regions:
      - name: all
        a: [[c^2 + epsilon*s^2, (1 - epsilon)*c*s], [(1 - epsilon)*c*s, s^2 + epsilon*c^2]]
        u: sin(pi*x)*sin(pi*y)
