problems:
  peak:
    description: A narrow Gaussian peak in the middle of the square
    domain: [0, 1, 0, 1]
    parameters: {alpha: 100}
    regularity: smooth
    regions:
      - name: all
        a: 1
        u: exp(-alpha*((x - 1/2)^2 + (y - 1/2)^2))
