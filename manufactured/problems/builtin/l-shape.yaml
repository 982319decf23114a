problems:
  l-shape:
    description: The harmonic function r^(2/3) sin(2 theta/3) at a re-entrant corner
    domain:
      polygon: [[0, 0], [1, 0], [1, 1], [-1, 1], [-1, -1], [0, -1]]
    singular_points: [[0, 0]]
    regularity: 2/3
    helpers:
      rho: sqrt(x^2 + y^2)
      # Measured from the domain's bisector, which puts the cut of atan2 in the missing quadrant.
      theta: 3*pi/4 - atan2(x + y, y - x)
    regions:
      - name: all
        a: 1
        u: rho^(2/3)*sin(2*theta/3)
        f: 0
