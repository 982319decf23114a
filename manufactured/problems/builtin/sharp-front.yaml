problems:
  sharp-front:
    description: A circular front of width 1/alpha, which a grid must resolve before the orders show
    domain: [0, 1, 0, 1]
    parameters: {alpha: 20}
    regularity: smooth
    helpers:
      rho: sqrt((x + 0.05)^2 + (y + 0.05)^2)
    regions:
      - name: all
        a: 1
        u: atan(alpha*(rho - 0.7))
