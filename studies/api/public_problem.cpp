#include <algorithm>
#include <array>

#include "core/mesh/regions/outline.hpp"
#include "studies/api/convert.hpp"

namespace polyrate {
namespace {

template <std::size_t components>
std::array<double, components> value_at(const Field& field, double x, double y) {
  std::array<double, components> value{};
  field({{&x, 1}, {&y, 1}}, value);
  return value;
}

api::Function function_of(const Field& field) {
  return [field](double x, double y) { return value_at<1>(field, x, y)[0]; };
}

/// An empty field means zero.
api::EdgeFunction function_of(const FaceField& field) {
  return [field](double x, double y, api::Point normal) {
    double value = 0;
    if (field) field({{&x, 1}, {&y, 1}}, {{&normal.x, 1}, {&normal.y, 1}}, {&value, 1});
    return value;
  };
}

int region_at(const Layout& layout, double x, double y) {
  int region = Layout::outside;
  layout.locate({{&x, 1}, {&y, 1}}, {&region, 1});
  return region;
}

api::Region region_of(const Problem& problem, int index) {
  const Region& own = problem.regions[index];
  api::Region region;
  region.name = problem.layout.regions[index].name;
  region.where = [layout = problem.layout, index](double x, double y) {
    return region_at(layout, x, y) == index;
  };
  if (own.constant_a) {
    region.a = api::Tensor(own.constant_a->xx, own.constant_a->xy, own.constant_a->yy);
  } else {
    region.a = [field = own.a](double x, double y) {
      const auto a = value_at<3>(field, x, y);
      return api::Tensor(a[0], a[1], a[2]);
    };
  }
  region.f = function_of(own.f);
  region.g = function_of(own.g);
  const auto is_neumann = [](const Boundary& each) {
    return each.type == BoundaryType::neumann && !(each.shorthand && each.switched_off);
  };
  if (std::any_of(problem.boundaries.begin(), problem.boundaries.end(), is_neumann)) {
    region.flux = function_of(own.boundary_flux);
  }
  if (problem.exact.empty()) return region;
  region.u = function_of(problem.exact[index].value);
  region.gradient = [field = problem.exact[index].gradient](double x, double y) {
    const auto gradient = value_at<2>(field, x, y);
    return api::Point{gradient[0], gradient[1]};
  };
  return region;
}

api::Condition condition_of(const Boundary& boundary, const Box& box) {
  if (boundary.where.empty()) return {};
  return [boundary, box](double x, double y) {
    return boundary_at({&boundary, 1}, exact_boundary_point({x, y}, box)) != no_boundary;
  };
}

api::Boundary public_boundary(const Problem& problem, int index) {
  const Boundary& own = problem.boundaries[index];
  api::Boundary boundary{own.name, static_cast<api::BoundaryType>(own.type),
                         condition_of(own, problem.layout.box), own.groups};
  for (int region = 0; region < std::ssize(problem.regions); ++region) {
    boundary.data.push_back(function_of(problem.boundary_data(index, region)));
  }
  if (own.alpha) boundary.alpha = function_of(own.alpha);
  return boundary;
}

}  // namespace

api::Problem to_public(const Problem& problem) {
  const Box& box = problem.layout.box;
  api::Problem result;
  result.domain = {box.low.x, box.high.x, box.low.y, box.high.y};
  for (int index = 0; index < std::ssize(problem.regions); ++index) {
    result.regions.push_back(region_of(problem, index));
  }
  for (const Interface& each : problem.interfaces) {
    result.jumps.push_back({each.first, each.second, function_of(each.g_d), function_of(each.g_n)});
  }
  result.inside = [layout = problem.layout](double x, double y) {
    return region_at(layout, x, y) != Layout::outside;
  };
  for (int index = 0; index < std::ssize(problem.boundaries); ++index) {
    if (problem.boundaries[index].shorthand) {
      result.neumann = condition_of(problem.boundaries[index], box);
    } else {
      result.boundaries.push_back(public_boundary(problem, index));
    }
  }
  for (const Point point : problem.singular_points) {
    result.singular_points.push_back({point.x, point.y});
  }
  return result;
}

api::Parameters to_public(const Parameters& parameters) {
  api::Parameters result;
  for (const Parameter& parameter : parameters) result[parameter.name] = parameter.value;
  return result;
}

}  // namespace polyrate
