format_version: 1
title: A suite of release 0.1
include: [included.yaml]

problems:
  # Names that a later feature might want for itself.
  names:
    description: Two halves with a tensor, a Neumann side and both jumps
    domain: {box: [-1, 1, 0, 1]}
    parameters: {z: 2, t: 1/2, n: 1, dt: 0.1, I: 3, grad: 1.5}
    helpers: {nz: z*x + t*y, div: grad + dt}
    neumann: y == 1
    regularity: smooth
    orders: {max: k}
    regions:
      - {name: left, where: x < 0, group: 1, a: [[I, dt], [dt, 1]], u: sin(nz) + n*y^2}
      - {name: right, helpers: {time: exp(t*x)}, a: div + x^2, u: time*cos(n*y)}
  given:
    domain: {polygon: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]}
    neumann: y == 2
    singular_points: [[1, 1]]
    regularity: 2/3
    regions:
      - {name: foot, where: x > 1, f: 1, g: 0}
      - {name: post, f: 0, flux: x*(1 - x)*ny}
    jumps: [{between: [foot, post], g_d: 0, g_n: y*(1 - y)}]

x-common: &common {levels: 3..4, k: 1}

studies:
  - <<: *common
    name: sweep
    title: Every norm
    note: A note
    problem: names
    parameters: [{z: 1, t: 1/4, n: 2}, {dt: 0.2, I: 10, grad: 2}]
    mesh: heptagons
    k: 2
    errors: [l2_projection, energy, l2, h1, max]
    expect: {l2: k + 1 + 0*(z + t + n + dt + I + grad), max: none}
    tolerance: 0.3
    max_error: {h1: 1}
    overrides: [{when: {n: 2, k: 2}, expect: {h1: theory}, tolerance: 0.25, max_error: none}]
    robustness: {factor: 100, columns: [l2]}
    figures: true
    fields: true
    table: {caption: A caption, label: "tab:a", levels: 3..4, digits: 4, rate_digits: 1, numbers: e,
            rules: lines, blocks: k, show_h: true, show_dofs: true}
  - <<: *common
    name: stabilized
    problem: names
    mesh: {family: perturbed, base: 2, seed: 3, amount: 0.1}
    size: mean
    k: 2
    q: k-1
    method: stabilized
    errors: [h1]
    two_sided: true
    tolerance: 0.4
  - {<<: *common, name: random, problem: sine, mesh: {family: voronoi, lloyd: 3}, expect: none}
  - <<: *common
    name: control
    problem: sine
    mesh: heptagons
    levels: 3..5
    k: 2
    q: k-1
    errors: l2
    expect_failure: true
  - {name: degrees, problem: sine, mesh: squares, levels: 1, k: 1..5, vary: k, errors: l2, expect: 1}
  - <<: *common
    name: reference
    problem: given
    mesh: {family: graded, toward: [1, 1], grading: 2}
    levels: [1, 2]
    errors: [l2]
    points: {probe: {at: [0.5, 0.5], side: [1, 2]}}
    reference: {level: level+1, k: k+1, q: k, r: auto}
    expect: none
  - <<: *common
    name: values
    problem: unit-source
    mesh: triangles
    levels: 1..3
    r: theory
    points: {centre: [0, 0]}
    integrals: {total: domain, inclusion: {region: inner}}
  - <<: *common
    name: file
    problem: included
    mesh: {file: square.off}
    r: k+2
    published: {file: printed.csv, source: A book}
    table: {numbers: fortran}
  - <<: *common
    name: patch
    problem: polynomial
    mesh: {family: tiling, cells: [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]]}
    levels: 1..2
    k: 2
    errors: l2
