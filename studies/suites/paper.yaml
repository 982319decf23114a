# The 15 tables of C. Wang and S. Zhang, arXiv:2512.18905. docs/paper.md gives the grids, and
# where the computation differs from print. Each study runs one level more than its table shows,
# for the first rate.
title: The 15 tables of Wang and Zhang (arXiv:2512.18905)

x-all: &all
  parameters: {lambda: [1e-3, 1, 1e3]}
  published:
    file: paper.csv
    source: >-
      C. Wang and S. Zhang, Weak Galerkin finite element methods for elliptic interface problems
      on nonconvex polygonal partitions, arXiv:2512.18905

x-style: &style {numbers: fortran, rules: lines, rate_digits: 1}

x-line-notched: &line-notched
  <<: *all
  problem: line-interface
  mesh: {family: notched, base: 2}
  r: k+3

x-line-heptagons: &line-heptagons
  <<: *all
  problem: line-interface
  mesh: {family: heptagons, base: 2}
  r: k+3

x-inclusion-crowns: &inclusion-crowns
  <<: *all
  problem: square-inclusion
  mesh: {family: crowns, base: 3}
  r: k+2

x-inclusion-heptagons: &inclusion-heptagons
  <<: *all
  problem: square-inclusion
  mesh: {family: heptagons, base: 3}
  r: k+3

x-source-triangles: &source-triangles
  <<: *all
  problem: unit-source
  mesh: {family: triangles, base: 3}
  r: k+1
  points:
    centre: {at: [0, 0], side: [2, 1]}
    outer: {at: [2/3, 2/3], side: [2, 1]}
  reference: {level: 4, k: 4, r: 5}
  expect: {centre: k+1, outer: k+1}
  overrides:
    - {when: {lambda: 1e-3}, expect: none}
  note: >-
    Errors are against the P4-P4/P5 solution on level 4. The block lambda = 0.001 is not gated:
    there the solution is singular at the inclusion's corners, and the reference is itself about
    0.016 off at the centre, too much to judge a rate by. In the other blocks the gate passes over
    each level that the reference's estimated error spoils.

studies:
  - name: table-01
    <<: *line-notched
    title: P1-P1/P4 for line-interface on notched
    k: 1
    levels: 3..6
    table: {<<: *style, levels: 4..6}

  - name: table-02
    <<: *line-notched
    title: P2-P2/P5 for line-interface on notched
    k: 2
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-03
    <<: *line-notched
    title: P3-P3/P6 for line-interface on notched
    k: 3
    levels: 1..4
    table: {<<: *style, levels: 2..4}
    figures: true

  - name: table-04
    <<: *line-heptagons
    title: P1-P1/P4 for line-interface on heptagons
    k: 1
    levels: 3..6
    table: {<<: *style, levels: 4..6}

  - name: table-05
    <<: *line-heptagons
    title: P2-P2/P5 for line-interface on heptagons
    k: 2
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-06
    <<: *line-heptagons
    title: P3-P3/P6 for line-interface on heptagons
    k: 3
    levels: 1..4
    table: {<<: *style, levels: 2..4}
    figures: true

  - name: table-07
    <<: *inclusion-crowns
    title: P1-P1/P3 for square-inclusion on crowns
    k: 1
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-08
    <<: *inclusion-crowns
    title: P2-P2/P4 for square-inclusion on crowns
    k: 2
    levels: 1..4
    table: {<<: *style, levels: 2..4}

  - name: table-09
    <<: *inclusion-crowns
    title: P3-P3/P5 for square-inclusion on crowns
    k: 3
    levels: 1..4
    table: {<<: *style, levels: 2..4}
    figures: true

  - name: table-10
    <<: *inclusion-heptagons
    title: P1-P1/P4 for square-inclusion on heptagons
    k: 1
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-11
    <<: *inclusion-heptagons
    title: P2-P2/P5 for square-inclusion on heptagons
    k: 2
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-12
    <<: *inclusion-heptagons
    title: P3-P3/P6 for square-inclusion on heptagons
    k: 3
    levels: 1..4
    table: {<<: *style, levels: 2..4}
    figures: true

  - name: table-13
    <<: *source-triangles
    title: P1-P1/P2 for unit-source on triangles
    k: 1
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-14
    <<: *source-triangles
    title: P2-P2/P3 for unit-source on triangles
    k: 2
    levels: 2..5
    table: {<<: *style, levels: 3..5}

  - name: table-15
    <<: *source-triangles
    title: P3-P3/P4 for unit-source on triangles
    k: 3
    levels: 2..5
    table: {<<: *style, levels: 3..5}
    figures: true
