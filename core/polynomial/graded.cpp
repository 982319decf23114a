#include "core/polynomial/graded.hpp"

#include <algorithm>
#include <array>

#include "core/geometry/flat_face.hpp"
#include "core/polynomial/product_rules.hpp"

namespace polyrate {
namespace {

/// A segment, a triangle or a tetrahedron.
using Simplex = std::vector<Point>;

template <class Figure>
std::optional<Point> first_touched(const Figure& figure, std::span<const Point> points) {
  if (points.empty()) return std::nullopt;
  const Box box = bounding_box(figure.corners);
  const double size = length(box.high - box.low);
  for (const Point point : points) {
    if (length(point - figure.corners[0]) > 2 * size) continue;
    if (distance_to(figure, point) <= 1e-11 * size + 1e-15 * length(point)) return point;
  }
  return std::nullopt;
}

/// A triangle in four, as its sides' midpoints cut it; any other in two, across its longest edge.
std::vector<Simplex> parts_of(const Simplex& whole) {
  if (whole.size() == 3) {
    const Point ab = 0.5 * (whole[0] + whole[1]);
    const Point bc = 0.5 * (whole[1] + whole[2]);
    const Point ca = 0.5 * (whole[2] + whole[0]);
    return {{whole[0], ab, ca}, {ab, whole[1], bc}, {ca, bc, whole[2]}, {ab, bc, ca}};
  }
  const double longest = diameter(whole);
  std::vector<Simplex> halves(2, whole);
  for (std::size_t i = 1; i < whole.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (length(whole[i] - whole[j]) < 0.999 * longest) continue;
      halves[0][i] = halves[1][j] = 0.5 * (whole[i] + whole[j]);
      return halves;
    }
  }
  return {};
}

class GradedRule {
 public:
  GradedRule(int dimension, int degree, std::span<const Point> singular)
      : rule_(dimension), degree_(degree + (dimension == 3 ? 4 : 8)), singular_(singular) {}

  /// Adds a simplex, split until each part is far from the singular points but for one that it
  /// touches, and graded toward that one.
  void add(const Simplex& corners, int splits_left = 5) {
    const bool solid = rule_.dimension == 3;
    const Polytope cell = solid ? as_polyhedron({corners[0], corners[1], corners[2], corners[3]})
                                : as_polytope(corners);
    const double size = diameter(corners);
    const auto apex = touched_point(cell, singular_);
    const bool crowded = std::any_of(singular_.begin(), singular_.end(), [&](Point point) {
      return point != apex && distance_to(cell, point) < size / 2;
    });
    if (crowded && splits_left > 0) {
      for (const Simplex& part : parts_of(corners)) add(part, splits_left - 1);
    } else if (!apex) {
      const Facet base = cell.facet(solid ? 0 : 1);
      add_cone(corners[solid ? 3 : 0], base.corners, gauss_rule(degree_));
    } else {
      const LineRule radial = radial_toward(*apex, size);
      for (int i = 0; i < cell.face_count(); ++i) {
        const Simplex base = cell.facet(i).corners;
        const Point normal =
            solid ? vector_area(base) : vector_product(base[1] - base[0], {0, 0, 1});
        if (dot(normal, base[0] - *apex) > 1e-9 * measure_of(cell)) add_slices(*apex, base, radial);
      }
    }
  }

  void add_curved(const Polytope& cell) {
    const auto apex = touched_point(cell, singular_);
    constexpr int slices = 4;
    for (const Fan& fan : fans_of(cell, apex)) {
      const Simplex triangle{fan.apex, fan.side.from, fan.side.to};
      if (fan.side.straight()) {
        add(triangle);
        continue;
      }
      const LineRule radial =
          fan.apex == apex ? radial_toward(fan.apex, diameter(triangle)) : gauss_rule(degree_);
      for (int i = 0; i < slices; ++i) {
        add_fan(rule_, {fan.apex, fan.side.part(1.0 * i / slices, (i + 1.0) / slices)}, radial,
                degree_);
      }
    }
  }

  Quadrature take() { return std::move(rule_); }

 private:
  [[nodiscard]] LineRule radial_toward(Point apex, double size) const {
    // In space, the volume near the apex falls faster than any energy that is finite rises.
    const double enough = rule_.dimension == 3 ? 1e-9 : 0;
    return graded_rule(degree_, std::max(enough, closest_approach(apex, size)));
  }

  void add_cone(Point apex, const Simplex& base, const LineRule& radial) {
    if (rule_.dimension == 3) {
      add_solid(rule_, {{base[0], base[1], base[2], base[0]}, apex}, radial, degree_);
    } else {
      add_piece(rule_, {apex, base[0], base[1], apex}, radial, gauss_rule(degree_));
    }
  }

  /// Adds the cone from `apex` to a face, in slices that each span a small angle.
  void add_slices(Point apex, const Simplex& base, const LineRule& radial) {
    if (diameter(base) <= 1.5 * distance_to(Facet{base}, apex)) return add_cone(apex, base, radial);
    for (const Simplex& part : parts_of(base)) add_slices(apex, part, radial);
  }

  Quadrature rule_;
  int degree_;
  std::span<const Point> singular_;
};

}  // namespace

Quadrature graded_quadrature(const Polytope& cell, int degree, std::span<const Point> singular) {
  GradedRule rule(cell.dimension(), degree, singular);
  if (cell.dimension() == 3) {
    for (const auto& [a, b, c, d] : tetrahedra_of(cell)) rule.add({a, b, c, d});
  } else if (cell.curved()) {
    rule.add_curved(cell);
  } else {
    const std::vector<Point>& corners = cell.corners;
    for (const auto [a, b, c] : triangulate(corners))
      rule.add({corners[a], corners[b], corners[c]});
  }
  return rule.take();
}

std::optional<Point> touched_point(const Polytope& cell, std::span<const Point> points) {
  return first_touched(cell, points);
}

std::optional<Point> touched_point(const Facet& face, std::span<const Point> points) {
  return first_touched(face, points);
}

double closest_approach(Point singular, double size) {
  return std::max(1e-30, 1e-12 * length(singular) / size);
}

}  // namespace polyrate
