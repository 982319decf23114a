#include <algorithm>
#include <array>

#include "core/mesh/regions/outline.hpp"
#include "studies/api/convert.hpp"

namespace polyrate {
namespace {

/// Gives a problem's fields as functions of the coordinates.
template <int dimension>
class Publisher {
 public:
  using Types = Public<dimension>;
  using Result = typename Types::Problem;

  explicit Publisher(const Problem& problem) : problem_(problem) {}

  [[nodiscard]] Result problem() const {
    Result result;
    result.domain = Types::box(problem_.layout.box);
    result.regions.resize(problem_.regions.size());
    for (int r = 0; r < std::ssize(result.regions); ++r) fill_region(r, result.regions[r]);
    for (const Interface& each : problem_.interfaces) {
      result.jumps.push_back({each.first, each.second, on_faces(each.g_d), on_faces(each.g_n)});
    }
    result.inside = located([](int region) { return region != Layout::outside; });
    for (int b = 0; b < std::ssize(problem_.boundaries); ++b) {
      if (problem_.boundaries[b].shorthand) {
        result.neumann = condition_of(problem_.boundaries[b]);
      } else {
        fill_boundary(b, result.boundaries.emplace_back());
      }
    }
    for (const Point point : problem_.singular_points) {
      result.singular_points.push_back(Types::point(point));
    }
    return result;
  }

 private:
  using Condition = decltype(Result::inside);

  /// What `make` makes of the field's components at a point.
  template <std::size_t components>
  static auto on_points(const Field& field, const auto& make) {
    return Types::function([field, make](Point at) {
      std::array<double, components> values{};
      field(one_point(at, dimension), values);
      return make(values);
    });
  }

  static auto scalar(const Field& field) {
    return on_points<1>(field, [](const auto& values) { return values[0]; });
  }

  /// An empty field means zero.
  static auto on_faces(const FaceField& field) {
    return Types::face_function([field](Point at, Point normal) {
      double value = 0;
      if (field) field(one_point(at, dimension), one_point(normal, dimension), {&value, 1});
      return value;
    });
  }

  [[nodiscard]] Condition located(const std::function<bool(int region)>& wanted) const {
    return Types::function([locate = problem_.layout.locate, wanted](Point at) {
      int region = Layout::outside;
      locate(one_point(at, dimension), {&region, 1});
      return wanted(region);
    });
  }

  [[nodiscard]] Condition condition_of(const Boundary& boundary) const {
    if (boundary.where.empty()) return {};
    return Types::function([boundary, box = problem_.layout.box](Point at) {
      return boundary_at({&boundary, 1}, exact_boundary_point(at, box)) != no_boundary;
    });
  }

  void fill_region(int index, auto& region) const {
    const Region& own = problem_.regions[index];
    region.name = problem_.layout.regions[index].name;
    region.where = located([index](int found) { return found == index; });
    if (own.constant_a) {
      region.a = Types::tensor(*own.constant_a);
    } else {
      region.a = on_points<tensor_entries(dimension)>(
          own.a, [](const auto& entries) { return Types::tensor(tensor_at(entries, 0, 1)); });
    }
    region.f = scalar(own.f);
    region.g = scalar(own.g);
    const auto is_neumann = [](const Boundary& each) {
      return each.type == BoundaryType::neumann && !(each.shorthand && each.switched_off);
    };
    if (std::ranges::any_of(problem_.boundaries, is_neumann)) {
      region.flux = on_faces(own.boundary_flux);
    }
    if (problem_.exact.empty()) return;
    region.u = scalar(problem_.exact[index].value);
    region.gradient = on_points<dimension>(problem_.exact[index].gradient, [](const auto& parts) {
      Point gradient;
      for (int axis = 0; axis < dimension; ++axis) gradient[axis] = parts[axis];
      return Types::point(gradient);
    });
  }

  void fill_boundary(int index, auto& boundary) const {
    const Boundary& own = problem_.boundaries[index];
    boundary = {own.name, static_cast<api::BoundaryType>(own.type), condition_of(own), own.groups};
    for (int region = 0; region < std::ssize(problem_.regions); ++region) {
      boundary.data.push_back(on_faces(problem_.boundary_data(index, region)));
    }
    if (own.alpha) boundary.alpha = on_faces(own.alpha);
  }

  const Problem& problem_;
};

}  // namespace

template <int dimension>
typename Public<dimension>::Problem to_public(const Problem& problem) {
  return Publisher<dimension>(problem).problem();
}

template api::Problem to_public<2>(const Problem&);
template api::three_d::Problem to_public<3>(const Problem&);

api::Parameters to_public(const Parameters& parameters) {
  api::Parameters result;
  for (const Parameter& parameter : parameters) result[parameter.name] = parameter.value;
  return result;
}

}  // namespace polyrate
