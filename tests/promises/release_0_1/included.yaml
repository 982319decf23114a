problems:
  included:
    domain: [0, 1, 0, 1]
    parameters: {λ: 1/3}
    regions: {a: 1 + λ·x², u: "e^(−y) + atan2(y, 1 + x)"}
