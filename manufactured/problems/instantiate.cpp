#include "manufactured/problems/instantiate.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/mistakes.hpp"
#include "manufactured/problems/boundaries/instantiate.hpp"
#include "manufactured/problems/compiled_formula.hpp"

namespace polyrate {
namespace {

using Shared = std::shared_ptr<const Instance>;

/// The operations that decide each point's region, with the parameters' values in place.
std::string geometry_text(const Instance& instance) {
  Graph graph(Graph::Folding::all);
  const Expr root = instance.bind(instance.model().region_at.expr, graph);
  std::string text;
  for (const Expr expr : graph.needed_by({&root, 1})) {
    const Node node = graph[expr];
    text += fmt::format("{}={}:{}({});", expr, static_cast<int>(node.op), node.value,
                        fmt::join(node.used(), ","));
  }
  return text;
}

Layout::Place place_of(const Model& model, const RegionModel& region) {
  if (region.condition) return Layout::Place::by_where;
  const bool last = &region == &model.regions.back();
  return last && (region.group.empty() || model.places_regions()) ? Layout::Place::rest
                                                                  : Layout::Place::by_group;
}

bool uses_parameters(const Graph& graph, Expr formula) {
  const std::vector<Expr> parts = graph.needed_by({&formula, 1});
  return std::any_of(parts.begin(), parts.end(), [&](Expr part) {
    return graph[part].op == Op::variable && !graph[part].varies;
  });
}

Layout layout_of(const Shared& instance) {
  const Box box = instance->box();
  const Model& model = instance->model();
  Layout layout{.box = box,
                .fixed = !uses_parameters(model.graph, model.region_at.expr),
                .dimension = model.dimension};
  layout.identity = fmt::format("{} {} {} {}", box.low.x, box.high.x, box.low.y, box.high.y);
  if (model.dimension == 3) layout.identity += fmt::format(" {} {}", box.low.z, box.high.z);
  layout.identity.append(";").append(geometry_text(*instance));
  for (const RegionModel& region : model.regions) {
    const Layout::Place place = place_of(model, region);
    layout.regions.push_back({region.name, region.group, place, region.where});
    layout.identity +=
        fmt::format("{:?}{:?}{}", region.name, region.group, static_cast<int>(place));
  }
  layout.locate = [field = point_field(instance, {model.region_at})](Points at,
                                                                     std::span<int> regions) {
    std::array<double, 512> values;
    for (std::size_t first = 0; first < at.size(); first += values.size()) {
      const std::size_t count = std::min(values.size(), at.size() - first);
      const auto part = [&](std::span<const double> all) {
        return all.empty() ? all : all.subspan(first, count);
      };
      field({part(at.x), part(at.y), part(at.z)}, {values.data(), count});
      for (std::size_t i = 0; i < count; ++i) regions[first + i] = static_cast<int>(values[i]);
    }
  };
  return layout;
}

InputError indefinite(const Instance& instance, const Formula& formula, const Tensor& a,
                      const std::string& place) {
  const int dimension = instance.dimension();
  if (a.xy == 0 && a.xz == 0 && a.yz == 0 && a.xx == a.yy && (dimension == 2 || a.xx == a.zz)) {
    return instance.error(formula, fmt::format("is {:.10g}{}", a.xx, place),
                          "It must be positive.");
  }
  std::vector<std::string> rows(dimension);
  for (int i = 0; i < dimension; ++i) {
    Point axis;
    axis[i] = 1;
    const Point row = a * axis;
    const std::array entries{row.x, row.y, row.z};
    rows[i] = fmt::format("[{:.10g}]", fmt::join(std::span(entries).first(dimension), ", "));
  }
  return instance.error(formula, fmt::format("is [{}]{}", fmt::join(rows, ", "), place),
                        "It must be positive definite.");
}

Field coefficient_field(const Shared& instance, const std::vector<Formula>& a) {
  return [instance, formula = a[0], field = point_field(instance, a)](Points at,
                                                                      std::span<double> out) {
    field(at, out);
    const std::size_t n = at.size();
    const int dimension = instance->dimension();
    for (std::size_t i = 0; i < n; ++i) {
      const Tensor value = tensor_at(out.first(tensor_entries(dimension) * n), i, n);
      if (is_positive_definite(value, dimension)) continue;
      throw indefinite(*instance, formula, value, " at " + instance->text_of(at[i]));
    }
  };
}

/// Builds the fields, and knows which formulas are equal once the parameters have their values.
class Builder {
 public:
  explicit Builder(Shared instance) : instance_(std::move(instance)) {}

  Region region(const RegionModel& model) {
    Region region{.a = coefficient_field(instance_, model.a),
                  .f = point_field(instance_, {model.f.used()}),
                  .g = point_field(instance_, {model.g.used()})};
    if (instance_->model().has_neumann_boundary())
      region.boundary_flux = unless_zero(model.flux.used());
    const auto varies = [&](const Formula& entry) { return bound_[bind(entry)].varies; };
    if (std::none_of(model.a.begin(), model.a.end(), varies)) {
      std::vector<double> entries(model.a.size());
      std::transform(model.a.begin(), model.a.end(), entries.begin(),
                     [&](const Formula& entry) { return instance_->number(entry); });
      const Tensor a = tensor_at(entries, 0, 1);
      if (!is_positive_definite(a, instance_->dimension())) {
        throw indefinite(*instance_, model.a[0], a, "");
      }
      region.constant_a = a;
    }
    return region;
  }

  std::vector<Interface> interfaces() {
    const Model& model = instance_->model();
    std::vector<Interface> all;
    all.reserve(model.jumps.size());
    for (const JumpModel& jump : model.jumps) {
      all.push_back({jump.first, jump.second, unless_zero(jump.g_d.used()),
                     unless_zero(jump.g_n.used()), true, jump.where});
    }
    if (model.has_solution() && model.regions.size() > 1) add_derived_jumps(all);
    std::erase_if(all, [](const Interface& jump) { return !jump.g_d && !jump.g_n; });
    return all;
  }

 private:
  /// What one region brings to an interface: u, or the flux.
  struct Side {
    Expr expr = Graph::zero;
    FaceField field;
  };

  Expr bind(const Formula& formula) { return instance_->bind(formula.expr, bound_); }

  FaceField unless_zero(const Formula& formula) {
    return bind(formula) == Graph::zero ? FaceField() : edge_field(instance_, {formula});
  }

  /// From each side's own field, so that the work does not grow with the number of pairs.
  static FaceField difference(const Side& first, const Side& second) {
    if (first.expr == second.expr) return {};
    return [plus = first.field, minus = second.field](Points at, Points normals,
                                                      std::span<double> out) {
      thread_local std::vector<double> other;
      other.resize(at.size());
      plus(at, normals, out);
      minus(at, normals, other);
      for (std::size_t i = 0; i < other.size(); ++i) out[i] -= other[i];
    };
  }

  void add_derived_jumps(std::vector<Interface>& all) {
    const Model& model = instance_->model();
    std::vector<Side> u;
    std::vector<Side> flux;
    for (const RegionModel& region : model.regions) {
      u.push_back({bind(region.g.derived), edge_field(instance_, {region.g.derived})});
      flux.push_back({bind(region.flux.derived), edge_field(instance_, {region.flux.derived})});
    }
    const auto count = static_cast<int>(model.regions.size());
    for (int i = 0; i < count; ++i) {
      for (int j = i + 1; j < count; ++j) {
        if (model.jump_between(i, j) != nullptr) continue;
        all.push_back({i, j, difference(u[i], u[j]), difference(flux[i], flux[j])});
      }
    }
  }

  Shared instance_;
  Graph bound_{Graph::Folding::all};
};

}  // namespace

Problem instantiate(const std::shared_ptr<const Instance>& instance) {
  const Model& model = instance->model();
  Builder builder(instance);
  Problem problem{.layout = layout_of(instance), .singular_points = instance->singular_points()};
  Mistakes mistakes;
  for (const RegionModel& region : model.regions) {
    mistakes.attempt(model.where, [&] { problem.regions.push_back(builder.region(region)); });
    if (!region.u) continue;
    problem.exact.push_back(
        {point_field(instance, {*region.u}), point_field(instance, region.gradient)});
  }
  mistakes.attempt(model.where, [&] { instantiate_boundaries(instance, problem); });
  mistakes.throw_if_any();
  problem.interfaces = builder.interfaces();
  return problem;
}

}  // namespace polyrate
