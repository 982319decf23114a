problems:
  rotating-anisotropy:
    description: A tensor with eigenvalues 1 and epsilon, its strong axis along circles about (-1/2, -1/2)
    domain: [0, 1, 0, 1]
    parameters: {epsilon: 1e-2}
    regularity: smooth
    helpers:
      X: x + 1/2
      Y: y + 1/2
      rho2: X^2 + Y^2
    regions:
      - name: all
        a:
          - [(epsilon*X^2 + Y^2)/rho2, (epsilon - 1)*X*Y/rho2]
          - [(epsilon - 1)*X*Y/rho2, (X^2 + epsilon*Y^2)/rho2]
        u: sin(pi*x)*sin(pi*y)
