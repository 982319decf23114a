problems:
  unit-source:
    description: The square inclusion with f = 1 and no known solution; the third test of Wang and Zhang
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 1}
    helpers:
      # At a corner of the inclusion, the modes that are even and odd about its diagonal behave like
      # r^even and r^(2 - even). The solution holds the first; the dual problem may hold both.
      even: 2/pi*acos((1 - lambda)/(2*(1 + lambda)))
      # Without a jump, the terms r^2 log r at the corners of the domain are the roughest.
      s: if(lambda == 1, 2, even)
    regularity: s
    orders:
      l2_projection: min(k, s) + min(even, 2 - even)
      l2: min(k, s) + min(even, 2 - even)
    regions:
      - name: inner
        where: abs(x) < 1/3 and abs(y) < 1/3
        a: 1
        f: 1
      - name: outer
        a: lambda
        f: 1
