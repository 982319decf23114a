#include <algorithm>
#include <cmath>
#include <memory>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "studies/api/convert.hpp"

namespace polyrate {
namespace {

/// A public region of either dimension, with functions of our own points.
struct GivenRegion {
  std::string name;
  int dimension = 2;
  OnPoints where;
  std::optional<Tensor> constant_a;
  std::function<Tensor(Point)> a;
  OnPoints f;
  OnPoints u;
  std::function<Point(Point)> gradient;
  OnPoints g;
  OnFaces flux;

  [[nodiscard]] std::string label_of(const char* key) const {
    return fmt::format("{} of region '{}'", key, name);
  }

  [[nodiscard]] Tensor coefficient_at(Point at) const {
    const Tensor value = constant_a ? *constant_a : a(at);
    if (is_positive_definite(value, dimension)) return value;
    throw InputError(fmt::format("{} is not positive definite{}: it is {}", label_of("a"),
                                 constant_a ? "" : " at " + coordinates_text(at, 0, dimension),
                                 tensor_text(value, dimension)));
  }

  [[nodiscard]] Point gradient_at(Point at) const {
    if (!gradient) {
      throw InputError(fmt::format(
          "region '{}' needs the 'gradient' of its u, for h1 or to derive a flux", name));
    }
    const Point value = gradient(at);
    if (std::isfinite(value.x) && std::isfinite(value.y) && std::isfinite(value.z)) return value;
    throw InputError(fmt::format("{} is not finite at {}", label_of("gradient"),
                                 coordinates_text(at, 0, dimension)));
  }

  [[nodiscard]] double flux_at(Point at, Point normal) const {
    const Tensor coefficient = coefficient_at(at);
    return dot(coefficient * gradient_at(at), normal);
  }
};

struct GivenJump {
  int first = 0;
  int second = 0;
  OnFaces g_d;
  OnFaces g_n;
};

using SharedRegion = std::shared_ptr<const GivenRegion>;

double finite(double value, const std::string& label, Points at, std::size_t i) {
  if (std::isfinite(value)) return value;
  throw InputError(
      fmt::format("{} is {} at {}", label, value, coordinates_text(at[i], 0, at.dimension())));
}

/// An empty function means zero.
Field scalar_field(const OnPoints& function, const std::string& label) {
  return [=](Points at, std::span<double> out) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      out[i] = function ? finite(function(at[i]), label, at, i) : 0;
    }
  };
}

FaceField face_field(const OnFaces& function, const std::string& label) {
  if (!function) return {};
  return [=](Points at, Points normals, std::span<double> out) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      out[i] = finite(function(at[i], normals[i]), label, at, i);
    }
  };
}

Region region_of(const SharedRegion& given) {
  Region region;
  if (given->constant_a) region.constant_a = given->coefficient_at({});
  region.a = [given](Points at, std::span<double> out) {
    for (std::size_t i = 0, n = at.size(); i < n; ++i) {
      const Tensor a = given->coefficient_at(at[i]);
      const std::array entries{a.xx, a.xy, a.yy, a.xz, a.yz, a.zz};
      for (int c = 0; c < tensor_entries(given->dimension); ++c) out[c * n + i] = entries[c];
    }
  };
  region.f = scalar_field(given->f, given->label_of("f"));
  region.g = scalar_field(given->g ? given->g : given->u, given->label_of(given->g ? "g" : "u"));
  OnFaces flux = given->flux;
  if (!flux && given->u) flux = [given](Point at, Point n) { return given->flux_at(at, n); };
  region.boundary_flux = face_field(flux, given->label_of("flux"));
  return region;
}

ExactSolution exact_of(const SharedRegion& given) {
  return {scalar_field(given->u, given->label_of("u")), [given](Points at, std::span<double> out) {
            for (std::size_t i = 0, n = at.size(); i < n; ++i) {
              const Point gradient = given->gradient_at(at[i]);
              for (int c = 0; c < given->dimension; ++c) out[c * n + i] = gradient[c];
            }
          }};
}

Interface interface_of(GivenJump jump, const std::vector<SharedRegion>& regions) {
  const SharedRegion& first = regions[jump.first];
  const SharedRegion& second = regions[jump.second];
  if (!jump.g_d && first->u) {
    jump.g_d = [=](Point at, Point) { return first->u(at) - second->u(at); };
  }
  if (!jump.g_n && first->u) {
    jump.g_n = [=](Point at, Point n) { return first->flux_at(at, n) - second->flux_at(at, n); };
  }
  const std::string pair = fmt::format(" between '{}' and '{}'", first->name, second->name);
  return {jump.first, jump.second, face_field(jump.g_d, "g_d" + pair),
          face_field(jump.g_n, "g_n" + pair)};
}

std::vector<Interface> interfaces_of(const auto& jumps, const std::vector<SharedRegion>& regions) {
  const int count = static_cast<int>(regions.size());
  std::map<std::pair<int, int>, GivenJump> by_pair;
  for (const auto& given : jumps) {
    const GivenJump jump{given.first, given.second, from_public(given.g_d), from_public(given.g_n)};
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
    for (int j = i + 1; j < count; ++j) by_pair.emplace(std::pair{i, j}, GivenJump{i, j});
  }
  std::vector<Interface> interfaces;
  interfaces.reserve(by_pair.size());
  for (const auto& entry : by_pair) interfaces.push_back(interface_of(entry.second, regions));
  return interfaces;
}

FaceField alpha_field(const OnFaces& alpha, const std::string& label, int dimension) {
  return face_field(
      [=](Point at, Point n) {
        const double value = alpha(at, n);
        if (!(value < 0)) return value;
        throw InputError(fmt::format("{} is {} at {}, but may not be negative", label, value,
                                     coordinates_text(at, 0, dimension)));
      },
      label);
}

Boundary boundary_of(const auto& given, std::size_t index,
                     const std::vector<SharedRegion>& regions) {
  Boundary boundary{given.name.empty() ? fmt::format("boundary{}", index + 1) : given.name,
                    static_cast<BoundaryType>(given.type), given.groups};
  const std::string owner = " of " + boundary.label();
  const bool robin = boundary.type == BoundaryType::robin;
  const OnFaces alpha = from_public(given.alpha);
  if (robin != (alpha != nullptr)) {
    throw InputError(boundary.label() + " needs 'alpha' if, and only if, it is Robin");
  }
  if (given.data.size() > 1 && given.data.size() != regions.size()) {
    throw InputError(boundary.label() +
                     " needs one function as its 'data', or one for each region");
  }
  if (given.where) {
    boundary.where = {pointwise(scalar_field(from_public(given.where), "'where'" + owner))};
  }
  if (robin) boundary.alpha = alpha_field(alpha, "alpha" + owner, regions.front()->dimension);
  if (given.data.empty() && !(robin && regions.front()->u)) return boundary;
  for (std::size_t r = 0; r < regions.size(); ++r) {
    const OnFaces derived = [region = regions[r], alpha](Point at, Point n) {
      return region->flux_at(at, n) + alpha(at, n) * region->u(at);
    };
    const OnFaces data =
        given.data.empty() ? derived : from_public(given.data[r % given.data.size()]);
    if (!data) throw InputError("the data" + owner + " hold an empty function");
    boundary.data.push_back(face_field(data, "the data" + owner));
  }
  return boundary;
}

Layout layout_of(const Box& box, const OnPoints& inside, const std::vector<SharedRegion>& regions) {
  Layout layout{.box = box, .dimension = regions.front()->dimension};
  for (int axis = 0; axis < layout.dimension; ++axis) {
    if (box.low[axis] < box.high[axis] && std::isfinite(box.high[axis] - box.low[axis])) continue;
    throw InputError(fmt::format("the domain needs finite {0}0 < {0}1", "xyz"[axis]));
  }
  const auto region_at = [box, regions, inside](Point at) {
    for (int axis = 0; axis < 3; ++axis) {
      if (at[axis] < box.low[axis] || at[axis] > box.high[axis]) return Layout::outside;
    }
    if (inside && inside(at) == 0) return Layout::outside;
    for (std::size_t r = 0; r < regions.size(); ++r) {
      if (!regions[r]->where || regions[r]->where(at) != 0) return static_cast<int>(r);
    }
    return Layout::uncovered;
  };
  for (const SharedRegion& region : regions) layout.regions.push_back({region->name});
  if (!regions.back()->where) layout.regions.back().place = Layout::Place::rest;
  layout.locate = [region_at](Points at, std::span<int> out) {
    for (std::size_t i = 0; i < at.size(); ++i) out[i] = region_at(at[i]);
  };
  return layout;
}

std::vector<SharedRegion> checked_regions(const auto& problem, int dimension) {
  if (problem.regions.empty()) throw InputError("a problem needs at least one region");
  std::vector<SharedRegion> regions;
  for (const auto& given : problem.regions) {
    GivenRegion region{.name = given.name,
                       .dimension = dimension,
                       .where = from_public(given.where),
                       .f = from_public(given.f),
                       .u = from_public(given.u),
                       .gradient = from_public(given.gradient),
                       .g = from_public(given.g),
                       .flux = from_public(given.flux)};
    if (const auto* constant = std::get_if<0>(&given.a)) region.constant_a = from_public(*constant);
    if (const auto* variable = std::get_if<1>(&given.a)) region.a = from_public(*variable);
    if (region.name.empty()) region.name = fmt::format("region{}", regions.size() + 1);
    const auto require = [&](bool holds, std::string_view need) {
      if (!holds) throw InputError(fmt::format("region '{}' needs {}", region.name, need));
    };
    require(region.constant_a || region.a, "its coefficient 'a', which is an empty function");
    require(region.f != nullptr, "its source 'f', even if that is zero");
    require(!region.u == !problem.regions.front().u, "'u' if, and only if, the first has it");
    require(region.where || regions.size() + 1 == problem.regions.size(),
            "a 'where': only the last region may take what is left");
    require(!region.flux || problem.neumann || !problem.boundaries.empty(),
            "the problem's 'neumann' or 'boundaries', for its 'flux' to apply");
    regions.push_back(std::make_shared<const GivenRegion>(std::move(region)));
  }
  return regions;
}

Problem internal_problem(const auto& problem, int dimension) {
  const std::vector<SharedRegion> regions = checked_regions(problem, dimension);
  Problem result;
  result.layout = layout_of(from_public(problem.domain), from_public(problem.inside), regions);
  for (const SharedRegion& region : regions) {
    result.regions.push_back(region_of(region));
    if (region->u) result.exact.push_back(exact_of(region));
  }
  result.interfaces = interfaces_of(problem.jumps, regions);
  for (const auto& boundary : problem.boundaries) {
    result.boundaries.push_back(boundary_of(boundary, result.boundaries.size(), regions));
  }
  if (problem.neumann) {
    result.boundaries.push_back(
        neumann_boundary(scalar_field(from_public(problem.neumann), "'neumann'")));
  }
  for (const auto point : problem.singular_points) {
    result.singular_points.push_back(from_public(point));
  }
  return result;
}

}  // namespace

Problem to_internal(const api::Problem& problem) {
  return internal_problem(problem, 2);
}

Problem to_internal(const api::three_d::Problem& problem) {
  return internal_problem(problem, 3);
}

}  // namespace polyrate
