#include "manufactured/problems/patch/features.hpp"

#include <algorithm>
#include <cmath>

#include "manufactured/formula/program.hpp"
#include "manufactured/problems/instantiate.hpp"
#include "manufactured/problems/sample_points.hpp"

namespace polyrate {
namespace {

constexpr int feature_grid = 32;
/// Data below this share of the terms that they derive from are those terms' round-off.
constexpr double negligible = 1e-9;

std::optional<FlatInterface> flat_through(const Samples& border, double reach) {
  const FlatInterface flat{border.point(0), border.normal(0)};
  if (flat.normal == Point{}) return std::nullopt;
  for (std::size_t i = 0; i < border.size(); ++i) {
    const bool on_it = std::abs(dot(border.point(i) - flat.point, flat.normal)) <= 1e-14 * reach;
    if (!on_it || length(border.normal(i) - flat.normal) > 1e-14) return std::nullopt;
  }
  return flat;
}

class FeatureFinder {
 public:
  explicit FeatureFinder(const std::shared_ptr<const Instance>& instance)
      : instance_(*instance),
        model_(instance->model()),
        samples_(sample_points(*instance, instantiate(instance).layout, feature_grid)) {}

  Features find() && {
    for (int region = 0; region < std::ssize(model_.regions); ++region) look_at_region(region);
    features_.boundary_data.resize(model_.boundaries.size());
    for (int region = 0; region < std::ssize(model_.regions); ++region) look_at_boundary(region);
    for (const auto& [pair, border] : samples_.borders) {
      if (pair.first < 0 || pair.first >= pair.second) continue;
      features_.interfaces[pair] = flat_through(border, instance_.reach());
      look_at_interface(pair.first, pair.second, border);
    }
    for (const JumpModel& jump : model_.jumps) {
      if (features_.interfaces.contains(std::minmax(jump.first, jump.second))) continue;
      features_.value_jump |= jump.g_d.given && bound(*jump.g_d.given) != Graph::zero;
      features_.flux_jump |= jump.g_n.given && bound(*jump.g_n.given) != Graph::zero;
    }
    return std::move(features_);
  }

 private:
  /// The sizes of u and of the flux in a region; zero if u is not known.
  struct Sizes {
    double u = 0;
    double flux = 0;
  };

  Expr bound(const Formula& formula) { return instance_.bind(formula.expr, graph_); }

  std::vector<double> values(Expr formula, const Samples& at) const {
    std::vector<double> out(at.size());
    Program(graph_, {&formula, 1}).evaluate(at.points(), at.normals(), out);
    return out;
  }

  /// Values that are not finite are passed over.
  double largest(Expr formula, const Samples& at) const {
    double size = 0;
    for (const double value : values(formula, at)) {
      if (std::isfinite(value)) size = std::max(size, std::abs(value));
    }
    return size;
  }

  /// A region that only a mesh's groups can place may be anywhere in the domain.
  const Samples& interior_of(int region) {
    return samples_.interior[samples_.interior.contains(region) ? region : Layout::uncovered];
  }

  Tensor coefficient_in(const RegionModel& region, const Samples& inside) {
    Samples places = inside;
    places.add(0.5 * (instance_.box().low + instance_.box().high));
    std::vector<double> entries;
    for (const Formula& formula : region.a) {
      const Expr entry = bound(formula);
      features_.variable_a |= graph_[entry].varies;
      const std::vector<double> own = values(entry, places);
      entries.insert(entries.end(), own.begin(), own.end());
    }
    for (std::size_t i = places.size() / 3; i < places.size(); ++i) {
      const Tensor a = tensor_at(entries, i, places.size());
      if (is_positive_definite(a, model_.dimension)) return a;
    }
    return {.xx = 1, .yy = 1, .zz = model_.dimension == 3 ? 1.0 : 0.0};
  }

  void look_at_region(int index) {
    const RegionModel& region = model_.regions[index];
    const Samples& inside = interior_of(index);
    const Tensor a = features_.a.emplace_back(coefficient_in(region, inside));
    double slope = 0;
    for (const Formula& part : region.gradient) slope += largest(bound(part), inside);
    const Sizes& sizes =
        sizes_.emplace_back(Sizes{largest(bound(region.g.derived), inside), a.trace() * slope});
    const double width = length(instance_.box().high - instance_.box().low);
    features_.source |= largest(bound(region.f.used()), inside) > negligible * sizes.flux / width;
  }

  void look_at_boundary(int region) {
    Samples rest =
        samples_.borders[{model_.places_regions() ? region : Layout::uncovered, Layout::outside}];
    for (int b = 0; b < std::ssize(model_.boundaries); ++b) {
      const BoundaryModel& boundary = model_.boundaries[b];
      const Samples own = boundary.condition ? take(rest, bound(*boundary.condition)) : Samples{};
      const Expr data = bound(boundary.data[region].used());
      const bool dirichlet = boundary.type == BoundaryType::dirichlet;
      const double size = dirichlet ? sizes_[region].u : sizes_[region].flux;
      if (boundary.condition ? largest(data, own) > negligible * size : data != Graph::zero) {
        features_.boundary_data[b] = true;
        features_.dirichlet_data |= dirichlet;
      }
    }
    features_.dirichlet_data |=
        largest(bound(model_.regions[region].g.used()), rest) > negligible * sizes_[region].u;
  }

  /// Removes the points at which the condition holds, and returns them.
  Samples take(Samples& from, Expr condition) const {
    const std::vector<double> holds = values(condition, from);
    Samples taken;
    Samples left;
    for (std::size_t i = 0; i < holds.size(); ++i) {
      (holds[i] != 0 ? taken : left).add(from.point(i), from.normal(i));
    }
    from = std::move(left);
    return taken;
  }

  void look_at_interface(int first, int second, const Samples& border) {
    const JumpModel* given = model_.jump_between(first, second);
    const auto jumps = [&](Datum JumpModel::*jump, Datum RegionModel::*side, double size) {
      const Expr difference = given != nullptr
                                  ? bound((given->*jump).used())
                                  : graph_.subtract(bound((model_.regions[first].*side).derived),
                                                    bound((model_.regions[second].*side).derived));
      return largest(difference, border) > negligible * size;
    };
    features_.value_jump |=
        jumps(&JumpModel::g_d, &RegionModel::g, sizes_[first].u + sizes_[second].u);
    features_.flux_jump |=
        jumps(&JumpModel::g_n, &RegionModel::flux, sizes_[first].flux + sizes_[second].flux);
  }

  const Instance& instance_;
  const Model& model_;
  SamplePoints samples_;
  Graph graph_{Graph::Folding::all};
  std::vector<Sizes> sizes_;
  Features features_;
};

}  // namespace

Features features_of(const std::shared_ptr<const Instance>& instance) {
  return FeatureFinder(instance).find();
}

}  // namespace polyrate
