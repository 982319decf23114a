#pragma once

#include <functional>
#include <optional>

#include "core/hybrid/local/used_shape.hpp"
#include "core/hybrid/local/weak_gradient.hpp"
#include "core/methods/scheme.hpp"

namespace polyrate {

// The stability constant of a round cell for a degree r is the largest c with
//
//   |grad_w v|^2 + penalty(v) >= c^2 (|grad v_0|^2 + sum over i of w_i (Q_b v_0 - v_b)_i^2),
//
// where w_i is the energy of face unknown i alone. It lies between 0 and about 1, does not change
// under affine maps, and is 0 just when the cell is singular. Only functions that vanish on the
// Dirichlet boundary count, so a row of collinear edges there does no harm.

/// Below this constant a cell counts as singular: round-off grows with its inverse square.
inline constexpr double least_constant = 1e-4;
/// What `r: auto` asks for.
inline constexpr double safe_constant = 0.03;

/// Whether any of the weights below is not zero.
[[nodiscard]] bool is_penalised(const RoundCell& cell, const Scheme& scheme);

/// The weights of jump_form() in the scheme's penalty. The further modes of a curved edge are
/// penalised in either method, so that they ask for no higher r. So are those of a face in space
/// that is too narrow for any r to see them.
/// @param of_face the weight of a penalty of 1
[[nodiscard]] Eigen::VectorXd penalty_weights(const RoundCell& cell, const WeakGradient& gradient,
                                              const Scheme& scheme,
                                              const std::function<double(int)>& of_face);

/// Good to 1% down to 1e-7, and 0 below.
/// @pre r is at most the degree that `gradient` was built for
[[nodiscard]] double stability_constant(const UsedShape& shape, const WeakGradient& gradient,
                                        const Scheme& scheme, int r);

/// The least r at which the cell is not singular; empty if its basis gives out first.
[[nodiscard]] std::optional<int> least_stable_r(const UsedShape& shape, const Scheme& scheme);

struct ChosenGradient {
  int r = 0;
  WeakGradient gradient;  ///< of degree r or more
};

/// The weak gradient that the scheme asks for.
/// @throws InputError naming the cell and the remedy, if it is singular or its basis inaccurate
[[nodiscard]] ChosenGradient choose_gradient(const UsedShape& shape, const Scheme& scheme,
                                             const std::string& mesh_name);

}  // namespace polyrate
