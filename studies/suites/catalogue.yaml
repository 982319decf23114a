# Every built-in problem against the orders that it declares.
title: The catalogue of built-in problems

x-smooth: &smooth
  mesh: heptagons
  levels: 3..5
  k: [1, 2, 3]
  errors: [l2_projection, energy, l2, h1]

x-patch: &patch
  mesh: heptagons
  levels: 1..3
  k: 3
  errors: [l2, h1, max]
  max_error: 1e-10

x-steep: &steep
  <<: *smooth
  levels: 4..6
  k: [1, 2]

# A rate above the order would mean that the singularity is missing.
x-singular: &singular
  <<: *smooth
  mesh: triangles
  levels: 3..6
  k: 2
  two_sided: true

x-curved: &curved
  <<: *smooth
  mesh: cut
  levels: 2..5
  parameters: {lambda: [1e-6, 1e6]}

x-solid: &solid
  <<: *smooth
  mesh: dented
  levels: 1..3
  k: 2

studies:
  - {<<: *smooth, name: sine, problem: sine}
  - {<<: *patch, name: polynomial, problem: polynomial, parameters: {degree: [1, 2, 3]}}
  - {<<: *patch, name: piecewise-polynomial, problem: piecewise-polynomial, parameters: {degree: [1, 2, 3]}}
  - {<<: *smooth, name: fvca5-1, problem: fvca5-1}
  - {<<: *smooth, name: strong-anisotropy, problem: strong-anisotropy}
  - {<<: *smooth, name: rotating-anisotropy, problem: rotating-anisotropy}
  - {<<: *smooth, name: variable-coefficient, problem: variable-coefficient}
  - {<<: *smooth, name: mixed-boundary, problem: mixed-boundary}
  - {<<: *steep, name: sharp-front, problem: sharp-front}
  - {<<: *steep, name: peak, problem: peak}
  - {<<: *smooth, name: line-interface, problem: line-interface, parameters: {lambda: 1e3}}
  - {<<: *smooth, name: square-inclusion, problem: square-inclusion, parameters: {lambda: 1e3}}
  - {<<: *smooth, name: double-jump, problem: double-jump}
  - {<<: *smooth, name: layers, problem: layers}
  - {<<: *smooth, name: four-quadrants, problem: four-quadrants}
  - {<<: *curved, name: circle, problem: circle}
  - {<<: *curved, name: flower, problem: flower}
  - {<<: *singular, name: cone, problem: cone}
  - {<<: *singular, name: l-shape, problem: l-shape, mesh: heptagons, k: 1}
  - {<<: *singular, name: kellogg, problem: kellogg}
  - <<: *singular
    name: kellogg-rough
    problem: kellogg
    parameters: {gamma: 0.1, sigma: -14.92256510455152, R: 161.4476387975881}
    errors: [l2, h1]
    tolerance: 0.05
  - name: unit-source
    problem: unit-source
    parameters: {lambda: [1e-3, 1, 1e3]}
    mesh: triangles
    levels: 2..4
    k: 1
    errors: l2
    reference: {level: 5, k: 3}
  - {<<: *solid, name: sine-3d, problem: sine-3d}
  - {<<: *patch, name: polynomial-3d, problem: polynomial-3d, mesh: dented, levels: 1..2, parameters: {degree: [1, 3]}}
  - {<<: *solid, name: fvca6-1, problem: fvca6-1}
  - {<<: *solid, name: fvca6-2, problem: fvca6-2, mesh: {family: cubes, base: 3}}
  - {<<: *solid, name: fvca6-3, problem: fvca6-3, mesh: {family: cubes, base: 3}}
  - {<<: *solid, name: line-interface-3d, problem: line-interface-3d, parameters: {lambda: 1e3}}
  - {<<: *solid, name: square-inclusion-3d, problem: square-inclusion-3d, parameters: {lambda: 1e3}}
  - {<<: *solid, name: double-jump-3d, problem: double-jump-3d, mesh: tetrahedra}
  - {<<: *singular, name: fichera, problem: fichera, mesh: cubes, levels: 1..3}
