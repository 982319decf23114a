#include "manufactured/problems/boundaries/instantiate.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/mesh/regions/outline.hpp"
#include "manufactured/problems/agreement.hpp"
#include "manufactured/problems/boundaries/condition.hpp"
#include "manufactured/problems/compiled_formula.hpp"

namespace polyrate {
namespace {

InputError negative_alpha(const Instance& instance, const Formula& alpha, double value,
                          const std::string& place) {
  return instance.error(alpha, fmt::format("is {:.10g}{}", value, place),
                        "In a grad u . n + alpha u = g, with n outward, it may not be negative.");
}

FaceField alpha_field(const std::shared_ptr<const Instance>& instance, const Formula& alpha) {
  if (!instance->model().graph[alpha.expr].varies && instance->number(alpha) < 0) {
    throw negative_alpha(*instance, alpha, instance->number(alpha), "");
  }
  return [instance, alpha, field = edge_field(instance, {alpha})](Points at, Points normals,
                                                                  std::span<double> out) {
    field(at, normals, out);
    for (std::size_t i = 0; i < at.size(); ++i) {
      if (out[i] >= 0) continue;
      throw negative_alpha(*instance, alpha, out[i], " at " + instance->text_of(at[i]));
    }
  };
}

Boundary boundary_of(const std::shared_ptr<const Instance>& instance, const BoundaryModel& model) {
  Boundary boundary{.name = model.name,
                    .type = model.type,
                    .groups = model.groups,
                    .shorthand = model.shorthand,
                    .location = model.where};
  if (model.condition) {
    boundary.where = boundary_conditions(instance, *model.condition);
    boundary.switched_off = boundary.where.empty();
  }
  if (model.type == BoundaryType::robin) boundary.alpha = alpha_field(instance, model.alpha);
  if (model.given) {
    boundary.data.assign(model.data.size(), edge_field(instance, {*model.given}));
  } else if (model.type == BoundaryType::robin) {
    for (const Datum& datum : model.data) {
      boundary.data.push_back(edge_field(instance, {datum.derived}));
    }
  }
  return boundary;
}

void check_on_chords(const Instance& instance, const Datum& datum, std::span<const Chord> chords) {
  if (!datum.given) return;
  Samples ends;
  Blur blur;
  for (const Chord& chord : chords) {
    ends.add(chord.corners[0], chord.normal());
    // The mesh may follow the domain a little less closely than its digits suggest.
    const double point = chord.blur + 1e-6 * length(instance.box().high - instance.box().low);
    blur = {std::max(blur.point, point), std::max(blur.normal, 4 * point / chord.size())};
  }
  require_agreement(instance, *datum.given, datum.derived, ends, "u gives", blur);
}

}  // namespace

void instantiate_boundaries(const std::shared_ptr<const Instance>& instance, Problem& problem) {
  for (const BoundaryModel& model : instance->model().boundaries) {
    problem.boundaries.push_back(boundary_of(instance, model));
  }
  if (!instance->model().has_solution()) return;
  problem.check_boundary_data = [instance](int boundary, int region,
                                           std::span<const Chord> chords) {
    check_on_chords(*instance, instance->model().boundary_datum(boundary, region), chords);
  };
}

}  // namespace polyrate
