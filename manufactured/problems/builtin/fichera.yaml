problems:
  fichera:
    description: The function r^(1/2) at the Fichera corner, in a cube that lacks an octant
    domain:
      box: [-1, 1, -1, 1, -1, 1]
      where: x <= 0 or y <= 0 or z <= 0
    singular_points: [[0, 0, 0]]
    regularity: 1/2
    # The dual solution behaves like r^0.454 at the corner, so duality adds 0.954 and not 1.
    orders: {l2_projection: 1.954, l2: 1.954}
    regions:
      - name: all
        a: 1
        u: (x^2 + y^2 + z^2)^(1/4)
