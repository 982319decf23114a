studies:
  - name: a
    problem: sine
    mesh: squares
    levels: 1..3
    k: 1
