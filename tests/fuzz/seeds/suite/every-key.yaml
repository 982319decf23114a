format_version: 1
title: Every key that needs no file
problems:
  rod:
    description: A system
    coordinates: [s, t]
    system: cartesian
    domain: [1, 2]
    time: [0, 1]
    parameters: {nu: 1}
    fields: {w: s*t}
    helpers: {strain: grad(w)}
    equations: {balance: nu*div(strain)}
    fluxes: {traction: "dot(strain, n)"}
    regions: {name: core, where: s < 3, parameters: {nu: 2}, fields: {w: s^2}, helpers: {strain: w},
              equations: {balance: strain}, fluxes: {traction: n}}
  slab:
    description: Two halves
    domain: {box: [-1, 1, -1, 1], where: x < 2}
    parameters: {lambda: 1}
    helpers: {s: 1 - y^2}
    boundaries:
      - {name: floor, group: [base, 7], where: y == -1, type: robin, alpha: 2, g: x}
    neumann: y == 1
    singular_points: [[1, 1]]
    regularity: smooth
    orders: {max: k}
    regions:
      - {name: left, where: x < 0, group: 1, a: [[lambda, 0], [0, 1]], f: s, g: 0, flux: 1}
      - {name: right, helpers: {t: 2}, f: t}
    jumps: [{between: [left, right], g_d: 1, g_n: y}]
  wedge:
    domain: {polygon: [[0, 0], [1, 0], [1, 1], [0, 1]]}
    regions: {u: "atan2(y + 1, x + 1)"}
  prism:
    domain: {polygon: [[0, 0], [1, 0], [0, 1]], z: [0, 2]}
    regions: {u: x*z}
x-common: &common {levels: [1, 2..3], k: [1, 2]}
studies:
  - <<: *common
    name: reference
    title: A title
    note: A note
    problem: slab
    parameters: [{lambda: [1e-3, 1]}, {lambda: 1/3}]
    mesh: {family: perturbed, base: 2, seed: 3, amount: 0.1}
    size: mean
    q: k-1
    r: auto
    irregular_quads: true
    linear_solver: direct
    method: stabilized
    errors: [l2, h1]
    points: {p: [0.5, 0.5], v: {at: [0, 0], side: [1, 2]}}
    integrals: {all: domain, half: {region: left}}
    reference: {level: level+1, k: k+1, q: k, r: theory}
    expect: {l2: k+1, p: none}
    tolerance: 0.2
    two_sided: true
    patch_test: {degree: k, tolerance: 1e-9}
    uncertainty: false
    judge: {l2: fit}
    window: 1..3
    max_error: {h1: 10}
    overrides: [{when: {lambda: 1e-3, k: 2}, expect: theory, tolerance: 0.1, max_error: none}]
    robustness: {factor: 10, columns: [l2]}
    expect_failure: false
    figures: true
    fields: false
    table: {caption: A caption, label: "tab:a", levels: 2..3, digits: 4, rate_digits: 1, numbers: e,
            rules: lines, blocks: k, show_h: true, show_dofs: true}
  - <<: *common
    name: outside
    problem: wedge
    mesh: {family: tiling, cells: [[[0, 0], [1, 0], [1, 1]], [[0, 0], [1, 1], [0, 1]]]}
    vary: k
    command: {run: [solve, "{mesh}", "{output}"], time_limit: 9, mesh_format: msh, field: v}
  - {<<: *common, name: polygons, problem: sine, mesh: {family: voronoi, prisms: false}}
  - {<<: *common, name: graded, problem: wedge, mesh: {family: graded, toward: [0, 0], grading: 2}}
  - {<<: *common, name: voronoi, problem: wedge, mesh: {family: voronoi, lloyd: 1, seeds: 2}}
  - {name: bent, problem: circle, mesh: {family: cut, curved: true}, k: 1, levels: 2..3}
  - {name: compared, problem: wedge, mesh: {family: [squares, perturbed], amount: 0.1}, levels: 1,
     k: 1, method: [stabilized, hho], r: [auto, k+2], target_error: 1e-3}
  - {name: settled, problem: wedge, mesh: squares, k: 1, levels: auto, max_dofs: 10000}
  - {name: stepped, problem: stokes-2d, base: 4, levels: 1..2, vary: dt, dt: 0.1, time: [0, 1],
     command: [solve, "{n}", "{steps}"], errors: [p.l2], up_to_constant: [p], columns: [drag],
     expect: 2}
