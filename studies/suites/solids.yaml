# The first two experiments of C. Wang and S. Zhang, arXiv:2512.18905, with a third coordinate. The
# paper has no such tables. Each study ends on about the coarsest mesh that shows its orders.
title: Wang and Zhang's first two experiments, on nonconvex polyhedra

x-plane: &plane
  problem: line-interface-3d
  parameters: {lambda: [1e-3, 1, 1e3]}

x-inclusion: &inclusion
  problem: square-inclusion-3d
  parameters: {lambda: [1e-3, 1, 1e3]}

studies:
  - name: plane-linear
    <<: *plane
    title: P1 across a plane, on heptagonal prisms
    mesh: {family: heptagons, base: 6}
    k: 1
    levels: 1..3

  - name: plane-quadratic
    <<: *plane
    title: P2 across a plane, on heptagonal prisms
    mesh: {family: heptagons, base: 2}
    k: 2
    levels: 2..4

  - name: plane-cubic
    <<: *plane
    title: P3 across a plane, on heptagonal prisms
    mesh: {family: heptagons, base: 2}
    k: 3
    levels: 1..3
    figures: true

  - name: plane-dented
    <<: *plane
    title: P2 and P3 across a plane, on dented cubes
    mesh: {family: dented, base: 2}
    k: [2, 3]
    levels: 1..3

  - name: inclusion-quadratic
    <<: *inclusion
    title: P2 around a cube, on dented cubes
    mesh: {family: dented, base: 9}
    k: 2
    levels: 1..2

  - name: inclusion-cubic
    <<: *inclusion
    title: P3 around a cube, on dented cubes
    mesh: {family: dented, base: 3}
    k: 3
    levels: 1..3
    expect: {l2_projection: k+1, energy: none}
    figures: true
    note: >-
      The energy is not gated. The solution has degree 12, and the rate is still rising on these
      levels: level 4 would show order 3, with nearly a million unknowns.
