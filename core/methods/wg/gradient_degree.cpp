#include "core/methods/wg/gradient_degree.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// In space, a basis of higher degree would take gigabytes.
int largest_r_on(const RoundCell& cell) {
  return cell.dimension() == 3 ? largest_r / 2 : largest_r;
}

bool is_free(const UsedShape& shape, int face) {
  return shape.dirichlet.empty() || !shape.dirichlet[face];
}

/// The unknowns off the Dirichlet faces. With none, the mean of v_0 is fixed, to rule out
/// constants.
std::vector<int> free_unknowns(const UsedShape& shape, const WeakGradient& gradient) {
  const auto interior = static_cast<int>(gradient.cell_unknowns());
  std::vector<int> unknowns;
  unknowns.reserve(gradient.components[0].cols());
  for (int i = shape.dirichlet.empty() ? 1 : 0; i < interior; ++i) unknowns.push_back(i);
  for (int f = 0; f < shape.cell.face_count(); ++f) {
    for (int i = gradient.face_starts[f]; is_free(shape, f) && i < gradient.face_starts[f + 1];
         ++i) {
      unknowns.push_back(interior + i);
    }
  }
  return unknowns;
}

/// How many of a face's modes of degree up to q the weak gradient can tell apart. On a face of
/// relative width w, one of degree j shows w^j times as much as the constant.
int visible_modes(const RoundCell& cell, int face, int q) {
  if (cell.dimension() == 3) {
    constexpr double faintest = 1e-10;
    const Facet facet = cell.polytope().facet(face);
    const double width = measure_of(facet) / diameter(facet.corners) / diameter(cell.polytope());
    while (q > 0 && std::pow(width, q) < faintest) --q;
  }
  return polynomial_count(q, cell.dimension() - 1);
}

/// The sum of the squares of the components' first rows.
MatrixXd sum_of_squares(const Components& components, Eigen::Index rows) {
  MatrixXd sum = MatrixXd::Zero(components[0].cols(), components[0].cols());
  for (const MatrixXd& one : components)
    sum += inner_products(one.topRows(rows), one.topRows(rows));
  return sum;
}

/// The two sides of the stability inequality, on the free unknowns.
class Inequality {
 public:
  Inequality(const UsedShape& shape, const WeakGradient& gradient, const Scheme& scheme, int r) {
    const RoundCell& cell = shape.cell;
    MatrixXd energy = sum_of_squares(gradient.components, polynomial_count(r, cell.dimension()));
    if (is_penalised(cell, scheme)) {
      energy += jump_form(gradient, penalty_weights(cell, gradient, scheme, [&](int f) {
                            return measure_of(cell.polytope().facet(f));
                          }));
    }
    // On a small face the high modes have little energy, which does no harm until it is so
    // little, beside that of the constant mode, that round-off decides it.
    Eigen::VectorXd weights = energy.diagonal().tail(gradient.trace.rows());
    for (int f = 0; f < cell.face_count(); ++f) {
      const int start = gradient.face_starts[f];
      const double least = 1e-10 * weights[start];
      weights.segment(start, gradient.face_starts[f + 1] - start).array() += least;
    }
    MatrixXd norm = jump_form(gradient, weights);
    norm.topLeftCorner(gradient.cell_unknowns(), gradient.cell_unknowns()) +=
        sum_of_squares(gradient.derivatives, gradient.derivatives[0].rows());

    const std::vector<int> kept = free_unknowns(shape, gradient);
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
  return (cell.convex() ? 1 : 2) * cell.face_count() + k - 1;
}

/// Without a penalty, the gradients must be at least as many as the non-constant functions.
int least_conceivable_r(const UsedShape& shape, const Scheme& scheme) {
  int r = std::max(scheme.k - 1, 0);
  if (scheme.method.penalty > 0) return r;
  const int dimension = shape.cell.dimension();
  int unknowns = polynomial_count(scheme.k, dimension) - (shape.dirichlet.empty() ? 1 : 0);
  for (int f = 0; f < shape.cell.face_count(); ++f) {
    if (is_free(shape, f)) unknowns += polynomial_count(scheme.q, dimension - 1);
  }
  while (dimension * polynomial_count(r, dimension) < unknowns) ++r;
  return r;
}

/// The least r from `first` on whose constant reaches `wanted`. If a few degrees past the first
/// that is not singular do not get there, the best of those: a very high r has troubles of its own.
std::optional<ChosenGradient> search(const UsedShape& shape, const Scheme& scheme, int first,
                                     double wanted) {
  // In space each degree costs several times the one before, so fewer are tried.
  const bool solid = shape.cell.dimension() == 3;
  const int patience = solid ? 2 : 6;
  // Edges on one line need at most as many degrees as they have unknowns.
  int last =
      std::min(largest_r_on(shape.cell), scheme.k + shape.cell.face_count() * (scheme.q + 2));
  if (solid) last = std::min(last, 2 * scheme.k + 10);
  std::optional<ChosenGradient> best;
  double best_constant = 0;
  WeakGradient gradient;
  for (int r = first, built = -1; r <= last; ++r) {
    if (r > built) {
      built = solid ? r : std::min(r + (scheme.method.penalty > 0 ? 0 : 1) + (r - first) / 2, last);
      gradient = weak_gradient(shape.cell, scheme.k, scheme.q, built);
      if (!gradient.accurate() && built > r) {
        gradient = weak_gradient(shape.cell, scheme.k, scheme.q, built = r);
      }
      if (!gradient.accurate()) break;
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

/// Or a parallelogram, to the digits that a file may keep.
bool is_parallelepiped(const Polytope& cell) {
  constexpr double tolerance = 7e-5;
  if (cell.dimension() == 2) return is_parallelogram(cell.corners, tolerance);
  for (int f = 0; f < cell.face_count(); ++f) {
    if (!is_parallelogram(cell.facet(f).corners, tolerance)) return false;
  }
  return cell.face_count() == 6;
}

/// With r = q + 1 the error falls steadily on these. On others it is small but erratic.
bool is_regular(const UsedShape& shape, const Scheme& scheme) {
  const RoundCell& cell = shape.cell;
  return cell.face_count() == cell.dimension() + 1 || is_parallelepiped(cell.polytope()) ||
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

std::string remedy(std::optional<int> least_r, const Scheme& scheme, int dimension) {
  if (least_r) return fmt::format("Use r >= {}, or r: auto.", *least_r);
  if (scheme.method.penalty > 0) return "Use q >= k - 1 and a lower k, or split the cell.";
  return fmt::format(
      "No r that can be computed serves it: it has too many {} one. Use method: hho or "
      "method: stabilized, or split the cell.",
      dimension == 3 ? "faces in one plane, or a very small"
                     : "edges on one line, or a very short");
}

}  // namespace

bool is_penalised(const RoundCell& cell, const Scheme& scheme) {
  if (scheme.method.penalty > 0 || cell.polytope().curved()) return true;
  const int modes = polynomial_count(scheme.q, cell.dimension() - 1);
  for (int f = 0; f < cell.face_count(); ++f) {
    if (visible_modes(cell, f, scheme.q) < modes) return true;
  }
  return false;
}

Eigen::VectorXd penalty_weights(const RoundCell& cell, const WeakGradient& gradient,
                                const Scheme& scheme, const std::function<double(int)>& of_face) {
  const int modes = polynomial_count(scheme.q, cell.dimension() - 1);
  Eigen::VectorXd weights(gradient.trace.rows());
  for (int f = 0; f < cell.face_count(); ++f) {
    const int start = gradient.face_starts[f];
    weights.segment(start, gradient.face_starts[f + 1] - start).fill(of_face(f));
    const int own = scheme.method.penalty > 0 ? modes : visible_modes(cell, f, scheme.q);
    weights.segment(start, own) *= scheme.method.penalty;
  }
  return weights;
}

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
  const auto subject = [&] { return fmt::format("k = {} on {}", scheme.k, shape.text(mesh_name)); };
  const int dimension = shape.cell.dimension();
  if (scheme.rule == GradientRule::automatic) {
    if (auto found = automatic_gradient(shape, scheme)) return std::move(*found);
    throw InputError(
        fmt::format("r: auto fails for {}. {}", subject(), remedy({}, scheme, dimension)));
  }

  const int r = scheme.rule == GradientRule::theory ? theory_r(shape.cell, scheme.k) : scheme.r;
  ChosenGradient chosen{r, {}};
  const bool in_reach = r <= largest_r_on(shape.cell);
  if (in_reach) chosen.gradient = weak_gradient(shape.cell, scheme.k, scheme.q, r);
  if (!in_reach || !chosen.gradient.accurate()) {
    throw InputError(fmt::format(
        "r = {} is too high for {}: polynomials of that degree cannot be computed accurately on "
        "it. Use a lower r, or r: auto.",
        r, subject()));
  }
  if (r < least_conceivable_r(shape, scheme) ||
      !Inequality(shape, chosen.gradient, scheme, r).holds_for(least_constant)) {
    throw InputError(fmt::format(
        "r = {} is too low for {}: its weak gradient vanishes on non-constant functions. {}", r,
        subject(), remedy(least_stable_r(shape, scheme), scheme, dimension)));
  }
  return chosen;
}

}  // namespace polyrate
