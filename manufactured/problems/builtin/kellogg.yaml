problems:
  kellogg:
    description: Kellogg's checkerboard; needs sigma = pi/4 - pi/(2*gamma) and R = tan(gamma*pi/4)^-2
    domain: [-1, 1, -1, 1]
    parameters: {gamma: 0.5, sigma: -2.3561944901923448, R: 5.8284271247461907}
    singular_points: [[0, 0]]
    regularity: gamma
    helpers:
      p: pi/4
      rho: sqrt(x^2 + y^2)
    # Each quadrant measures theta from its own first side, so the cut of atan2 is far from its edges.
    regions:
      - name: ne
        where: x >= 0 and y >= 0
        helpers:
          theta: atan2(y, x)
        a: R
        u: rho^gamma*cos((pi/2 - sigma)*gamma)*cos((theta - pi/2 + p)*gamma)
        f: 0
      - name: nw
        where: y >= 0
        helpers:
          theta: pi/2 + atan2(-x, y)
        a: 1
        u: rho^gamma*cos(p*gamma)*cos((theta - pi + sigma)*gamma)
        f: 0
      - name: sw
        where: x <= 0
        helpers:
          theta: pi + atan2(-y, -x)
        a: R
        u: rho^gamma*cos(sigma*gamma)*cos((theta - pi - p)*gamma)
        f: 0
      - name: se
        helpers:
          theta: 3*pi/2 + atan2(x, -y)
        a: 1
        u: rho^gamma*cos((pi/2 - p)*gamma)*cos((theta - 3*pi/2 - sigma)*gamma)
        f: 0
    # Stating these makes the self-check refuse parameters that do not belong together.
    jumps:
      - {between: [ne, nw], g_d: 0, g_n: 0}
      - {between: [nw, sw], g_d: 0, g_n: 0}
      - {between: [sw, se], g_d: 0, g_n: 0}
      - {between: [se, ne], g_d: 0, g_n: 0}
