# The three methods on the same meshes: the paper's problems, and a curved interface.
title: Weak Galerkin, with and without a penalty, beside HHO

x-all: &all
  method: [stabilizer-free, stabilized, hho]
  parameters: {lambda: 1e3}
  k: [1, 2, 3]
  errors: [l2, h1]

studies:
  - {<<: *all, name: line-interface, problem: line-interface, mesh: heptagons, levels: 2..5}
  - {<<: *all, name: square-inclusion, problem: square-inclusion, mesh: heptagons, levels: 1..4}

  - <<: *all
    name: unit-source
    problem: unit-source
    mesh: triangles
    levels: 1..3
    k: 1
    errors: l2
    reference: {level: 5, k: 3}

  - {<<: *all, name: circle, problem: circle, mesh: {family: cut, curved: true}, levels: 2..5}
