#include "studies/run/reference.hpp"

#include <algorithm>

#include "studies/solvers/builtin/builtin.hpp"

namespace polyrate {

double remaining_error(std::span<const double> gaps, double best_ratio) {
  // Order 0.4: slower than any corner of a domain, though not than every junction of regions.
  constexpr double worst_ratio = 1.3;
  if (gaps.empty()) return HUGE_VAL;
  if (gaps.size() == 1) return gaps[0];
  // Errors e, R e and R^2 e leave the gaps (R - 1) e and (R^2 - 1) e. The first gap may be small
  // by chance, so the second bounds it from below.
  const double gap = std::max(gaps[0], gaps[1] / (2 * best_ratio + 1));
  if (gap == 0) return 0;
  return gap / (std::clamp(gaps[1] / gap - 1, worst_ratio, best_ratio) - 1);
}

Reference::Reference(std::span<const Case> solves) : problem_(solves[0].problem()) {
  Stopwatch clock;
  for (const Case& c : solves) {
    meshes_.push_back(c.mesh.with_regions());
    clock.lap("mesh");
    fields_.push_back(BuiltinSolver().solve(c, *meshes_.back(), {}, clock).field);
  }
  seconds_ = clock.take();
}

TrueSolution Reference::true_solution(const StudyPlan& study) const {
  TrueSolution truth{as_exact(fields_[0], static_cast<int>(problem_.regions.size())),
                     measure(*fields_[0], problem_, study.quantities, {}).columns};
  std::vector<ErrorNorms> distances;
  for (std::size_t i = 0; i < study.quantities.size(); ++i) {
    const Quantity& quantity = study.quantities[i];
    Measurement& own = truth.quantities[i];
    const bool is_norm = quantity.kind == Quantity::Kind::norm;
    std::vector<double> gaps;
    for (std::size_t s = 1; s < fields_.size(); ++s) {
      const DiscreteField& lesser = *fields_[s];
      if (!is_norm) {
        gaps.push_back(std::abs(own.value - value_of(quantity, lesser)));
        continue;
      }
      if (distances.size() < s) {
        distances.push_back(
            error_norms(lesser, problem_, truth.regions, std::array{Norm::energy, Norm::h1}));
      }
      // A projection can superconverge and hide an error that the full norm shows.
      const ErrorNorms& distance = distances[s - 1];
      gaps.push_back(quantity.norm == Norm::l2_projection ? distance[Norm::l2]
                     : quantity.norm == Norm::energy
                         ? std::max(distance[Norm::energy], distance[Norm::h1])
                         : distance[quantity.norm]);
    }
    const int order =
        fields_[0]->degree() + (is_norm ? norms[static_cast<int>(quantity.norm)].order_above_k : 1);
    own.reference_error = remaining_error(gaps, std::pow(2.0, std::max(order, 1)));
  }
  return truth;
}

}  // namespace polyrate
