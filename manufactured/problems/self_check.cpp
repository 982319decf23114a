#include "manufactured/problems/self_check.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/regions/outline.hpp"
#include "manufactured/problems/agreement.hpp"
#include "manufactured/problems/compiled_formula.hpp"
#include "manufactured/problems/instantiate.hpp"
#include "manufactured/problems/sample_points.hpp"

namespace polyrate {
namespace {

/// Points a side, in the plane. The fine grid is searched before we say that something is not
/// there.
constexpr int coarse_grid = 32;
constexpr int fine_grid = 1024;

std::vector<double> values_of(const Field& field, const Samples& samples, int components = 1) {
  std::vector<double> values(components * samples.size());
  field(samples.points(), values);
  return values;
}

void require_finite(const FaceField& field, const Samples& samples) {
  std::vector<double> values(samples.size());
  if (field) field(samples.points(), samples.normals(), values);
}

/// Those of the samples that have a normal.
Samples with_normals(const Samples& samples) {
  Samples kept;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples.normal(i) != Point{}) kept.add(samples.point(i), samples.normal(i));
  }
  return kept;
}

void require_simple(const Instance& instance) {
  std::vector<Point> corners = instance.corners();
  if (corners.size() == 2) return;
  if (corners.front() == corners.back()) corners.pop_back();
  if (signed_area(corners) < 0) std::reverse(corners.begin(), corners.end());
  try {
    static_cast<void>(triangulate(corners));
  } catch (const InputError&) {
    throw instance.error({.label = "the domain", .where = instance.model().domain.where},
                         "is a polygon that crosses itself",
                         "List its corners in order along the boundary.");
  }
}

class SelfCheck {
 public:
  explicit SelfCheck(const std::shared_ptr<const Instance>& instance)
      : shared_(instance),
        instance_(*instance),
        model_(instance->model()),
        problem_(instantiate(instance)) {
    look(coarse_grid);
    if (missing()) look(fine_grid);
  }

  [[nodiscard]] const Problem& problem() const { return problem_; }

  void run() {
    if (const auto error = missing()) mistakes_.add(*error);
    attempt([&] { require_cover(); });
    for (int i = 0; i < static_cast<int>(model_.regions.size()); ++i) check_region(i);
    for (const Interface& jump : problem_.interfaces) {
      const auto border = samples_.borders.find({jump.first, jump.second});
      if (border == samples_.borders.end()) continue;
      attempt([&] {
        require_finite(jump.g_d, with_normals(border->second));
        require_finite(jump.g_n, with_normals(border->second));
      });
    }
    for (const JumpModel& jump : model_.jumps) {
      const Samples border = with_normals(samples_.borders[{jump.first, jump.second}]);
      compare(jump.g_d, border);
      compare(jump.g_n, border);
    }
    attempt([&] {
      for (const NormInfo& norm : norms) static_cast<void>(expected_order(instance_, norm.norm, 1));
    });
    mistakes_.throw_if_any();
  }

 private:
  template <class Step>
  bool attempt(const Step& step) {
    return mistakes_.attempt(model_.where, step);
  }

  void look(int n) {
    samples_ = sample_points(instance_, problem_.layout, n);
    parts_.clear();
    // Groups may put any boundary anywhere, so then its data are checked on the mesh alone.
    const auto has_groups = [](const Boundary& boundary) { return !boundary.groups.empty(); };
    if (std::any_of(problem_.boundaries.begin(), problem_.boundaries.end(), has_groups)) return;
    for (const auto& [pair, border] : samples_.borders) {
      if (pair.second != Layout::outside) continue;
      for (std::size_t i = 0; i < border.size(); ++i) {
        const BoundaryPoint point = exact_boundary_point(border.point(i), problem_.layout.box);
        parts_[pair.first][boundary_at(problem_.boundaries, point)].add(border.point(i),
                                                                        border.normal(i));
      }
    }
  }

  /// The first thing that the problem speaks of and the sampling has not found.
  [[nodiscard]] std::optional<InputError> missing() const {
    if (samples_.interior.empty()) return instance_.error(model_.inside, "holds nowhere", "");
    for (const JumpModel& jump : model_.jumps) {
      if (!model_.places_regions() || samples_.borders.contains({jump.first, jump.second}))
        continue;
      // A region may be too small for the sampling to see.
      const auto& seen = samples_.interior;
      if (!seen.contains(jump.first) || !seen.contains(jump.second)) continue;
      return instance_.error(
          {.label = "the regions", .where = jump.where},
          fmt::format("'{}' and '{}' do not meet", model_.regions[jump.first].name,
                      model_.regions[jump.second].name),
          "Jumps between them would have no effect.");
    }
    return std::nullopt;
  }

  void require_cover() {
    const Samples& gap = samples_.interior[Layout::uncovered];
    if (gap.size() == 0 || !model_.places_regions()) return;
    throw instance_.error({.label = "no region", .where = model_.region_at.where},
                          "covers the point " + instance_.text_of(gap.point(0)),
                          "Leave out the last region's 'where' to give it all that is left.");
  }

  void compare(const Datum& datum, const Samples& samples) {
    if (!datum.given || !model_.has_solution()) return;
    attempt([&] { require_agreement(instance_, *datum.given, datum.derived, samples, "u gives"); });
  }

  void require_symmetry(const RegionModel& region, const Samples& samples) const {
    for (std::size_t i = 0; i < region.a.size(); ++i) {
      const auto [above, below] = coefficient_entries[i];
      Formula mirrored = region.a_transposed[i];
      mirrored.label += " is not symmetric: " + entry_name(below, above);
      require_agreement(instance_, mirrored, region.a[i], samples,
                        entry_name(above, below) + " is");
    }
  }

  void check_region(int index) {
    const RegionModel& model = model_.regions[index];
    const Region& region = problem_.regions[index];
    const Samples& inside = samples_.interior[index];
    // In this order, the first formula that fails is the cause of the others.
    const bool finite = attempt([&] {
      values_of(region.a, inside, tensor_entries(model_.dimension));
      if (model.u) values_of(problem_.exact[index].value, inside);
      if (model.u) values_of(problem_.exact[index].gradient, inside, model_.dimension);
      values_of(region.f, inside);
    });
    if (!finite) return;
    // A region that only a mesh places may be anywhere that no other is.
    const bool placed = model.condition || model_.places_regions();
    const Samples& anywhere = placed ? inside : samples_.interior[Layout::uncovered];
    attempt([&] { require_symmetry(model, anywhere); });
    compare(model.f, anywhere);
    for (const auto& [boundary, samples] : parts_[index]) check_boundary(boundary, index, samples);
  }

  void check_boundary(int boundary, int region, const Samples& all) {
    const BoundaryType type = problem_.type_of(boundary);
    const Samples samples = type == BoundaryType::dirichlet ? all : with_normals(all);
    const Datum& datum = model_.boundary_datum(boundary, region);
    const bool finite = attempt([&] {
      if (type == BoundaryType::robin) require_finite(problem_.boundaries[boundary].alpha, samples);
      require_finite(edge_field(shared_, {datum.used()}), samples);
    });
    if (finite) compare(datum, samples);
  }

  std::shared_ptr<const Instance> shared_;
  const Instance& instance_;
  const Model& model_;
  Problem problem_;
  SamplePoints samples_;
  std::map<int, std::map<int, Samples>> parts_;  ///< of the boundary, by region and boundary
  Mistakes mistakes_;
};

}  // namespace

Problem self_check(const std::shared_ptr<const Instance>& instance) {
  require_simple(*instance);
  SelfCheck check(instance);
  check.run();
  return check.problem();
}

}  // namespace polyrate
