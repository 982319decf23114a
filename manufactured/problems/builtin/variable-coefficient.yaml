problems:
  variable-coefficient:
    description: A smooth scalar coefficient that varies by a factor of exp(2*beta)
    domain: [0, 1, 0, 1]
    parameters: {beta: 1}
    regularity: smooth
    regions:
      - name: all
        a: exp(beta*sin(pi*x)*cos(pi*y))
        u: exp(x)*sin(2*y) + cos(3*x*y)
