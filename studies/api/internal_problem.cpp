#include <algorithm>
#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "studies/api/convert.hpp"

namespace polyrate {
namespace {

double finite(double value, const std::string& label, double x, double y) {
  if (std::isfinite(value)) return value;
  throw InputError(fmt::format("{} is {} at ({}, {})", label, value, x, y));
}

/// An empty function means zero.
Field scalar_field(const api::Function& function, const std::string& label) {
  return [=](Points at, std::span<double> out) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      out[i] = function ? finite(function(at.x[i], at.y[i]), label, at.x[i], at.y[i]) : 0;
    }
  };
}

FaceField edge_field(const api::EdgeFunction& function, const std::string& label) {
  if (!function) return {};
  return [=](Points at, Points normals, std::span<double> out) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      const double value = function(at.x[i], at.y[i], {normals.x[i], normals.y[i]});
      out[i] = finite(value, label, at.x[i], at.y[i]);
    }
  };
}

std::string label_of(const char* key, const api::Region& region) {
  return fmt::format("{} of region '{}'", key, region.name);
}

Tensor coefficient_at(const api::Region& region, double x, double y) {
  const auto* constant = std::get_if<api::Tensor>(&region.a);
  const api::Tensor a =
      constant != nullptr ? *constant : std::get<api::TensorFunction>(region.a)(x, y);
  if (std::isfinite(a.xx + a.yy) && a.xx > 0 && a.xy / a.xx * a.xy < a.yy) {
    return {a.xx, a.xy, a.yy};
  }
  throw InputError(fmt::format(
      "{} is not positive definite{}: it is [[{}, {}], [{}, {}]]", label_of("a", region),
      constant != nullptr ? "" : fmt::format(" at ({}, {})", x, y), a.xx, a.xy, a.xy, a.yy));
}

Point gradient_at(const api::Region& region, double x, double y) {
  if (!region.gradient) {
    throw InputError(fmt::format(
        "region '{}' needs the 'gradient' of its u, for h1 or to derive a flux", region.name));
  }
  const api::Point gradient = region.gradient(x, y);
  if (std::isfinite(gradient.x) && std::isfinite(gradient.y)) return {gradient.x, gradient.y};
  throw InputError(fmt::format("{} is not finite at ({}, {})", label_of("gradient", region), x, y));
}

double flux_at(const api::Region& region, double x, double y, api::Point normal) {
  const Tensor a = coefficient_at(region, x, y);
  const Point g = gradient_at(region, x, y);
  return (a.xx * g.x + a.xy * g.y) * normal.x + (a.xy * g.x + a.yy * g.y) * normal.y;
}

using SharedRegion = std::shared_ptr<const api::Region>;

Region region_of(const SharedRegion& given) {
  Region region;
  if (std::holds_alternative<api::Tensor>(given->a)) {
    region.constant_a = coefficient_at(*given, 0, 0);
  }
  region.a = [given](Points at, std::span<double> out) {
    for (std::size_t i = 0, n = at.size(); i < n; ++i) {
      const Tensor a = coefficient_at(*given, at.x[i], at.y[i]);
      out[i] = a.xx;
      out[n + i] = a.xy;
      out[2 * n + i] = a.yy;
    }
  };
  region.f = scalar_field(given->f, label_of("f", *given));
  region.g = scalar_field(given->g ? given->g : given->u, label_of(given->g ? "g" : "u", *given));
  api::EdgeFunction flux = given->flux;
  if (!flux && given->u) {
    flux = [given](double x, double y, api::Point n) { return flux_at(*given, x, y, n); };
  }
  region.boundary_flux = edge_field(flux, label_of("flux", *given));
  return region;
}

ExactSolution exact_of(const SharedRegion& given) {
  return {scalar_field(given->u, label_of("u", *given)), [given](Points at, std::span<double> out) {
            for (std::size_t i = 0, n = at.size(); i < n; ++i) {
              const Point gradient = gradient_at(*given, at.x[i], at.y[i]);
              out[i] = gradient.x;
              out[n + i] = gradient.y;
            }
          }};
}

Interface interface_of(api::Jump jump, const std::vector<SharedRegion>& regions) {
  const SharedRegion& first = regions[jump.first];
  const SharedRegion& second = regions[jump.second];
  if (!jump.g_d && first->u) {
    jump.g_d = [=](double x, double y, api::Point) { return first->u(x, y) - second->u(x, y); };
  }
  if (!jump.g_n && first->u) {
    jump.g_n = [=](double x, double y, api::Point n) {
      return flux_at(*first, x, y, n) - flux_at(*second, x, y, n);
    };
  }
  const std::string pair = fmt::format(" between '{}' and '{}'", first->name, second->name);
  return {jump.first, jump.second, edge_field(jump.g_d, "g_d" + pair),
          edge_field(jump.g_n, "g_n" + pair)};
}

std::vector<Interface> interfaces_of(const std::vector<api::Jump>& jumps,
                                     const std::vector<SharedRegion>& regions) {
  const int count = static_cast<int>(regions.size());
  std::map<std::pair<int, int>, api::Jump> by_pair;
  for (const api::Jump& jump : jumps) {
    const std::pair<int, int> pair = std::minmax(jump.first, jump.second);
    if (pair.first < 0 || pair.first == pair.second || pair.second >= count ||
        !by_pair.emplace(pair, jump).second) {
      throw InputError(
          fmt::format("the jump between regions {} and {} is repeated, or does not name two of the "
                      "regions 0 to {}",
                      jump.first, jump.second, count - 1));
    }
  }
  for (int i = 0; i < count && regions.front()->u; ++i) {
    for (int j = i + 1; j < count; ++j) by_pair.emplace(std::pair{i, j}, api::Jump{i, j});
  }
  std::vector<Interface> interfaces;
  interfaces.reserve(by_pair.size());
  for (const auto& entry : by_pair) interfaces.push_back(interface_of(entry.second, regions));
  return interfaces;
}

FaceField alpha_field(const api::EdgeFunction& alpha, const std::string& label) {
  return edge_field(
      [=](double x, double y, api::Point n) {
        const double value = alpha(x, y, n);
        if (!(value < 0)) return value;
        throw InputError(
            fmt::format("{} is {} at ({}, {}), but may not be negative", label, value, x, y));
      },
      label);
}

Boundary boundary_of(const api::Boundary& given, std::size_t index,
                     const std::vector<SharedRegion>& regions) {
  Boundary boundary{given.name.empty() ? fmt::format("boundary{}", index + 1) : given.name,
                    static_cast<BoundaryType>(given.type), given.groups};
  const std::string owner = " of " + boundary.label();
  const bool robin = boundary.type == BoundaryType::robin;
  if (robin != (given.alpha != nullptr)) {
    throw InputError(boundary.label() + " needs 'alpha' if, and only if, it is Robin");
  }
  if (given.data.size() > 1 && given.data.size() != regions.size()) {
    throw InputError(boundary.label() +
                     " needs one function as its 'data', or one for each region");
  }
  if (given.where) boundary.where = {pointwise(scalar_field(given.where, "'where'" + owner))};
  if (robin) boundary.alpha = alpha_field(given.alpha, "alpha" + owner);
  if (given.data.empty() && !(robin && regions.front()->u)) return boundary;
  for (std::size_t r = 0; r < regions.size(); ++r) {
    const api::EdgeFunction derived = [region = regions[r], alpha = given.alpha](double x, double y,
                                                                                 api::Point n) {
      return flux_at(*region, x, y, n) + alpha(x, y, n) * region->u(x, y);
    };
    const api::EdgeFunction& data =
        given.data.empty() ? derived : given.data[r % given.data.size()];
    if (!data) throw InputError("the data" + owner + " hold an empty function");
    boundary.data.push_back(edge_field(data, "the data" + owner));
  }
  return boundary;
}

Layout layout_of(const api::Problem& problem, const std::vector<SharedRegion>& regions) {
  const api::Box box = problem.domain;
  if (!(box.x0 < box.x1 && box.y0 < box.y1 && std::isfinite(box.x1 - box.x0 + box.y1 - box.y0))) {
    throw InputError("the domain {x0, x1, y0, y1} needs finite x0 < x1 and y0 < y1");
  }
  const auto region_at = [box, regions, inside = problem.inside](double x, double y) {
    if (x < box.x0 || x > box.x1 || y < box.y0 || y > box.y1 || (inside && !inside(x, y))) {
      return Layout::outside;
    }
    for (std::size_t r = 0; r < regions.size(); ++r) {
      if (!regions[r]->where || regions[r]->where(x, y)) return static_cast<int>(r);
    }
    return Layout::uncovered;
  };
  Layout layout;
  layout.box = {{box.x0, box.y0}, {box.x1, box.y1}};
  for (const SharedRegion& region : regions) layout.regions.push_back({region->name});
  if (!regions.back()->where) layout.regions.back().place = Layout::Place::rest;
  layout.locate = [region_at](Points at, std::span<int> out) {
    for (std::size_t i = 0; i < at.size(); ++i) out[i] = region_at(at.x[i], at.y[i]);
  };
  return layout;
}

std::vector<SharedRegion> checked_regions(const api::Problem& problem) {
  if (problem.regions.empty()) throw InputError("a problem needs at least one region");
  std::vector<SharedRegion> regions;
  for (api::Region region : problem.regions) {
    if (region.name.empty()) region.name = fmt::format("region{}", regions.size() + 1);
    const auto require = [&](bool holds, std::string_view need) {
      if (!holds) throw InputError(fmt::format("region '{}' needs {}", region.name, need));
    };
    const auto* variable = std::get_if<api::TensorFunction>(&region.a);
    require(variable == nullptr || *variable, "its coefficient 'a', which is an empty function");
    require(region.f != nullptr, "its source 'f', even if that is zero");
    require(!region.u == !problem.regions.front().u, "'u' if, and only if, the first has it");
    require(region.where || regions.size() + 1 == problem.regions.size(),
            "a 'where': only the last region may take what is left");
    require(!region.flux || problem.neumann || !problem.boundaries.empty(),
            "the problem's 'neumann' or 'boundaries', for its 'flux' to apply");
    regions.push_back(std::make_shared<const api::Region>(std::move(region)));
  }
  return regions;
}

}  // namespace

Problem to_internal(const api::Problem& problem) {
  const std::vector<SharedRegion> regions = checked_regions(problem);
  Problem result;
  result.layout = layout_of(problem, regions);
  for (const SharedRegion& region : regions) {
    result.regions.push_back(region_of(region));
    if (region->u) result.exact.push_back(exact_of(region));
  }
  result.interfaces = interfaces_of(problem.jumps, regions);
  for (const api::Boundary& boundary : problem.boundaries) {
    result.boundaries.push_back(boundary_of(boundary, result.boundaries.size(), regions));
  }
  if (problem.neumann) {
    result.boundaries.push_back(neumann_boundary(scalar_field(problem.neumann, "'neumann'")));
  }
  for (const api::Point point : problem.singular_points) {
    result.singular_points.push_back({point.x, point.y});
  }
  return result;
}

}  // namespace polyrate
