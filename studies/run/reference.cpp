#include "studies/run/reference.hpp"

#include <algorithm>

#include "core/hybrid/evaluate.hpp"
#include "core/hybrid/solve.hpp"
#include "studies/run/cache/fingerprint.hpp"

namespace polyrate {
namespace {

/// The reference, then its lesser companions.
std::vector<CasePlan> solves_for(const CasePlan& reference) {
  std::vector<CasePlan> plans{reference};
  while (plans.size() < 3) {
    CasePlan next = plans.back();
    if (reference.level > 1) {
      if (--next.level < 1) break;
    } else {
      if (--next.scheme.k < 1) break;
      next.scheme.q = std::max(next.scheme.q - 1, 0);
    }
    plans.push_back(next);
  }
  return plans;
}

}  // namespace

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

Reference::Reference(const Task& task, MeshStore& meshes)
    : problem_(task.problem), k_(task.series.reference->scheme.k) {
  Stopwatch clock;
  for (const CasePlan& plan : solves_for(*task.series.reference)) {
    const auto mesh = meshes.mesh(task.study.mesh, problem_.layout, plan.level);
    const std::vector<int> regions = assign_regions(*mesh, problem_.layout);
    clock.lap("mesh");
    solves_.push_back({mesh, Solver(*mesh, plan.scheme).solve(problem_, regions, clock)});
  }
  seconds_ = clock.take();
}

Standard Reference::standard(const StudyPlan& study) const {
  const Solved& best = solves_[0];
  Standard standard{as_exact(best.solution, static_cast<int>(problem_.regions.size())),
                    scales_of(study.quantities, *best.solution, *best.mesh)};
  std::vector<ErrorNorms> distances;
  for (std::size_t i = 0; i < study.quantities.size(); ++i) {
    const Quantity& quantity = study.quantities[i];
    Measurement& own = standard.quantities[i];
    const bool is_norm = quantity.kind == Quantity::Kind::norm;
    if (!is_norm) own.value = value_of(quantity, *best.solution, *best.mesh, problem_);
    std::vector<double> gaps;
    for (std::size_t s = 1; s < solves_.size(); ++s) {
      const Solved& lesser = solves_[s];
      if (!is_norm) {
        gaps.push_back(
            std::abs(own.value - value_of(quantity, *lesser.solution, *lesser.mesh, problem_)));
        continue;
      }
      if (distances.size() < s) {
        distances.push_back(error_norms(*lesser.solution, problem_, standard.fields,
                                        std::array{Norm::energy, Norm::h1}));
      }
      // A projection can superconverge and hide an error that the full norm shows.
      const ErrorNorms& distance = distances[s - 1];
      gaps.push_back(quantity.norm == Norm::l2_projection ? distance[Norm::l2]
                     : quantity.norm == Norm::energy
                         ? std::max(distance[Norm::energy], distance[Norm::h1])
                         : distance[quantity.norm]);
    }
    const int order = k_ + (is_norm ? norms[static_cast<int>(quantity.norm)].order_above_k : 1);
    own.reference_error = remaining_error(gaps, std::pow(2.0, std::max(order, 1)));
  }
  return standard;
}

std::string reference_key(const Task& task, MeshStore& meshes) {
  Fingerprint key;
  for (const CasePlan& plan : solves_for(*task.series.reference)) {
    key.add(solve_key(task, plan, meshes));
  }
  return key.hex();
}

}  // namespace polyrate
