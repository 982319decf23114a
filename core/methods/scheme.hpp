#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/hybrid/local/local_method.hpp"
#include "core/linear/choice.hpp"
#include "core/results/parameters.hpp"

namespace polyrate {

/// A method on cells and faces.
struct Method {
  std::string_view name;
  /// In weak Galerkin, the weight of the penalty on Q_b u_0 - u_b. Without one, r must do that job.
  double penalty = 0;
  /// HHO: the solution is a reconstruction of degree k + 1, q is k, and there is no r.
  bool reconstructs = false;

  friend bool operator==(const Method&, const Method&) = default;
};

/// Every method by its name in a suite; the first is the default.
inline constexpr std::array methods{Method{"stabilizer-free", 0}, Method{"stabilized", 1},
                                    Method{"hho", 0, true}};

inline constexpr int largest_k = 12;
inline constexpr int largest_r = 40;

/// How the degree r of the weak gradient is chosen on each cell.
enum class GradientRule {
  fixed,
  theory,     ///< N + k - 1 on a convex N-gon, 2N + k - 1 on any other
  automatic,  ///< the least that is stable with a margin; k - 1 with a penalty
};

/// The element P_k - P_q / P_r.
struct Scheme {
  int k = 1;
  int q = 1;
  GradientRule rule = GradientRule::automatic;
  int r = 0;  ///< used by GradientRule::fixed
  Method method = methods[0];
  /// Whether `r: auto` counts quadrilaterals other than parallelograms as irregular cells, even in
  /// a mesh that has no cell with more edges.
  bool irregular_quads = false;
  LinearChoice linear_solver = LinearChoice::automatic;

  friend bool operator==(const Scheme&, const Scheme&) = default;
};

/// @pre 0 <= q <= k <= largest_k
[[nodiscard]] LocalMethod local_method(const Scheme& scheme);

/// The degree of the polynomials that the solution has on each cell. Expected orders go by it.
[[nodiscard]] int solution_degree(const Scheme& scheme);

/// The degrees by the names that formulas and placeholders give them.
[[nodiscard]] Parameters degrees_of(const Scheme& scheme);

/// A number, "theory" or "auto".
[[nodiscard]] std::string gradient_degree_text(const Scheme& scheme);

/// Equal only for equal schemes.
[[nodiscard]] std::string identity_of(const Scheme& scheme);

/// Empty if the solution would have a degree below 1.
[[nodiscard]] std::optional<Scheme> one_degree_lower(Scheme scheme);

/// What the cost of a solve depends on.
struct UnknownCounts {
  int per_cell = 0;
  int per_face = 0;
  int per_field = 0;  ///< coefficients of the solution on a cell, if they are not the cell's own
  bool keeps_energy_form = false;  ///< each operator holds a second, whole matrix
};

[[nodiscard]] UnknownCounts unknown_counts(const Scheme& scheme, int dimension);

}  // namespace polyrate
