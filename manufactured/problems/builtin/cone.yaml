problems:
  cone:
    description: An elliptic cone with its tip at the origin, where f is unbounded
    domain: [-1, 1, -1, 1]
    singular_points: [[0, 0]]
    regularity: 1
    regions:
      - name: all
        a: 1
        u: sqrt(0.3*x^2 + 0.2*y^2)
