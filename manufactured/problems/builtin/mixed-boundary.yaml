problems:
  mixed-boundary:
    description: A full tensor, with Neumann data on the right and top sides
    domain: [0, 1, 0, 1]
    regularity: smooth
    neumann: x == 1 or y == 1
    regions:
      - name: all
        a: [[2, 0.5], [0.5, 1]]
        u: exp(x*y)*cos(x + 2*y)
