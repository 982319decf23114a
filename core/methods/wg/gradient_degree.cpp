#include "core/methods/wg/gradient_degree.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// A basis with a larger defect no longer computes the scheme that was asked for.
constexpr double largest_defect = 1e-7;

bool is_accurate(const WeakGradient& gradient) {
  return gradient.defect <= largest_defect;
}

/// The unknowns off the Dirichlet edges. With none, the mean of v_0 is fixed, to rule out
/// constants.
std::vector<int> free_unknowns(const UsedShape& shape, const Scheme& scheme) {
  const int interior = polynomial_count(scheme.k);
  const int modes = scheme.q + 1;
  std::vector<int> unknowns;
  unknowns.reserve(interior + shape.cell.edge_count() * modes);
  for (int i = shape.dirichlet.empty() ? 1 : 0; i < interior + shape.cell.edge_count() * modes;
       ++i) {
    if (i < interior || shape.dirichlet.empty() || !shape.dirichlet[(i - interior) / modes])
      unknowns.push_back(i);
  }
  return unknowns;
}

/// The two sides of the stability inequality, on the free unknowns.
class Inequality {
 public:
  Inequality(const UsedShape& shape, const WeakGradient& gradient, const Scheme& scheme, int r) {
    const auto x = gradient.x.topRows(polynomial_count(r));
    const auto y = gradient.y.topRows(polynomial_count(r));
    MatrixXd energy = inner_products(x, x) + inner_products(y, y);
    const int interior = polynomial_count(scheme.k);
    const int modes = scheme.q + 1;
    Eigen::VectorXd weights(shape.cell.edge_count() * modes);
    if (scheme.method.penalty > 0) {
      for (int i = 0; i < weights.size(); ++i) weights[i] = length(shape.cell.edge(i / modes));
      energy += jump_form(gradient, weights);
    }
    // On a short edge the high modes have little energy, which does no harm until it is so
    // little, beside that of the constant mode, that round-off decides it.
    const auto alone = energy.diagonal().tail(weights.size());
    for (int i = 0; i < weights.size(); ++i) weights[i] = alone[i] + 1e-10 * alone[i - i % modes];
    MatrixXd norm = jump_form(gradient, weights);
    norm.topLeftCorner(interior, interior) +=
        inner_products(gradient.derivative_x, gradient.derivative_x) +
        inner_products(gradient.derivative_y, gradient.derivative_y);

    const std::vector<int> kept = free_unknowns(shape, scheme);
    energy_ = energy(kept, kept);
    norm_ = norm(kept, kept);
  }

  [[nodiscard]] bool holds_for(double constant) const {
    MatrixXd difference = energy_ - constant * constant * norm_;
    return factorize_cholesky(difference);
  }

  [[nodiscard]] double constant() const {
    double low = 1e-7;
    double high = 2;
    if (!holds_for(low)) return 0;
    while (high > 1.01 * low) {
      const double middle = std::sqrt(low * high);
      (holds_for(middle) ? low : high) = middle;
    }
    return low;
  }

 private:
  MatrixXd energy_;
  MatrixXd norm_;
};

int theory_r(const RoundCell& cell, int k) {
  return (cell.convex() ? 1 : 2) * cell.edge_count() + k - 1;
}

/// Without a penalty, the gradients must be at least as many as the non-constant functions.
int least_conceivable_r(const UsedShape& shape, const Scheme& scheme) {
  int r = std::max(scheme.k - 1, 0);
  if (scheme.method.penalty > 0) return r;
  const auto unknowns = std::ssize(free_unknowns(shape, scheme));
  while (2 * polynomial_count(r) < unknowns) ++r;
  return r;
}

/// The least r from `first` on whose constant reaches `wanted`. If a few degrees past the first
/// that is not singular do not get there, the best of those: a very high r has troubles of its own.
std::optional<ChosenGradient> search(const UsedShape& shape, const Scheme& scheme, int first,
                                     double wanted) {
  constexpr int patience = 6;
  // Edges on one line need at most as many degrees as they have unknowns.
  int last = std::min(largest_r, scheme.k + shape.cell.edge_count() * (scheme.q + 2));
  std::optional<ChosenGradient> best;
  double best_constant = 0;
  WeakGradient gradient;
  for (int r = first, built = -1; r <= last; ++r) {
    if (r > built) {
      built = std::min(r + (scheme.method.penalty > 0 ? 0 : 1) + (r - first) / 2, last);
      gradient = weak_gradient(shape.cell, scheme.k, scheme.q, built);
      if (!is_accurate(gradient))
        gradient = weak_gradient(shape.cell, scheme.k, scheme.q, built = r);
      if (!is_accurate(gradient)) break;
    }
    const Inequality inequality(shape, gradient, scheme, r);
    if (inequality.holds_for(wanted)) return ChosenGradient{r, std::move(gradient)};
    if (!inequality.holds_for(std::max(least_constant, 1.5 * best_constant))) continue;
    if (!best) last = std::min(last, r + patience);
    best = {r, gradient};
    best_constant = inequality.constant();
  }
  return best;
}

/// To the digits that a file may keep.
bool is_parallelogram(const RoundCell& cell) {
  return cell.edge_count() == 4 && length(cell.edge(0) + cell.edge(2)) < 1e-4;
}

/// With r = q + 1 the error falls steadily on these. On others it is small but erratic.
bool is_regular(const UsedShape& shape, const Scheme& scheme) {
  return shape.cell.edge_count() == 3 || is_parallelogram(shape.cell) ||
         !(shape.among_polygons || scheme.irregular_quads);
}

/// Irregular shapes start above q + 1, where their erratic errors would make rates mere noise.
std::optional<ChosenGradient> automatic_gradient(const UsedShape& shape, const Scheme& scheme) {
  const int least = least_conceivable_r(shape, scheme);
  if (scheme.method.penalty > 0) return search(shape, scheme, least, least_constant);
  if (least < scheme.q + 2 && !is_regular(shape, scheme)) {
    if (auto found = search(shape, scheme, scheme.q + 2, safe_constant)) return found;
  }
  return search(shape, scheme, least, safe_constant);
}

std::string remedy(std::optional<int> least_r, const Scheme& scheme) {
  if (least_r) return fmt::format("Use r >= {}, or r: auto.", *least_r);
  return scheme.method.penalty > 0
             ? "Use q >= k - 1 and a lower k, or split the cell."
             : "No r that can be computed serves it: it has too many edges on one line, or a very "
               "short one. Use method: stabilized, or split the cell.";
}

}  // namespace

double stability_constant(const UsedShape& shape, const WeakGradient& gradient,
                          const Scheme& scheme, int r) {
  return Inequality(shape, gradient, scheme, r).constant();
}

std::optional<int> least_stable_r(const UsedShape& shape, const Scheme& scheme) {
  const auto found = search(shape, scheme, least_conceivable_r(shape, scheme), least_constant);
  return found ? std::optional(found->r) : std::nullopt;
}

ChosenGradient choose_gradient(const UsedShape& shape, const Scheme& scheme,
                               const std::string& mesh_name) {
  const auto subject = [&] {
    return fmt::format("k = {} on cell {} of {} ({} edges)", scheme.k, shape.first_cell, mesh_name,
                       shape.cell.edge_count());
  };
  if (scheme.rule == GradientRule::automatic) {
    if (auto found = automatic_gradient(shape, scheme)) return std::move(*found);
    throw InputError(fmt::format("r: auto fails for {}. {}", subject(), remedy({}, scheme)));
  }

  const int r = scheme.rule == GradientRule::theory ? theory_r(shape.cell, scheme.k) : scheme.r;
  ChosenGradient chosen{r, {}};
  if (r <= largest_r) chosen.gradient = weak_gradient(shape.cell, scheme.k, scheme.q, r);
  if (r > largest_r || !is_accurate(chosen.gradient)) {
    throw InputError(fmt::format(
        "r = {} is too high for {}: polynomials of that degree cannot be computed accurately on "
        "it. Use a lower r, or r: auto.",
        r, subject()));
  }
  if (r < least_conceivable_r(shape, scheme) ||
      !Inequality(shape, chosen.gradient, scheme, r).holds_for(least_constant)) {
    throw InputError(fmt::format(
        "r = {} is too low for {}: its weak gradient vanishes on non-constant functions. {}", r,
        subject(), remedy(least_stable_r(shape, scheme), scheme)));
  }
  return chosen;
}

}  // namespace polyrate
