#include "core/field/lagrange_element.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// Leaves room for coordinates in single precision, as a share of the nodes' spacing.
constexpr double node_tolerance = 1e-2;

/// For each m, the polynomial of degree m that is 0 at 0, 1/n, ..., (m - 1)/n and 1 at m/n.
/// Products of these are the Lagrange bases of triangles and of segments (Silvester's form).
struct Factors {
  std::array<double, Element::largest_degree + 1> value{1};
  std::array<double, Element::largest_degree + 1> slope{0};

  Factors(int n, double x) {
    for (int m = 1; m <= n; ++m) {
      const double factor = (n * x - (m - 1)) / m;
      value[m] = value[m - 1] * factor;
      slope[m] = slope[m - 1] * factor + value[m - 1] * n / m;
    }
  }
};

int degree_of(bool triangle, std::size_t nodes) {
  if (!triangle && nodes == 8) return 2;
  for (std::size_t n = 1; n <= Element::largest_degree; ++n) {
    if (nodes == (triangle ? (n + 1) * (n + 2) / 2 : (n + 1) * (n + 1))) return static_cast<int>(n);
  }
  throw InputError(fmt::format("its {} nodes make no Lagrange {} of degree 1 to {}.", nodes,
                               triangle ? "triangle" : "quadrilateral", Element::largest_degree));
}

}  // namespace

Element::Element(int corners, std::span<const Point> nodes, std::span<const double> values)
    : triangle_(corners == 3),
      degree_(degree_of(triangle_, nodes.size())),
      origin_(nodes[0]),
      along_s_(nodes[1] - nodes[0]),
      along_t_(nodes[corners - 1] - nodes[0]),
      twist_(triangle_ ? Point{} : (nodes[2] - nodes[3]) - along_s_) {
  for (const Point corner : {Point{0, 0}, Point{1, 0}, Point{1, 1}, Point{0, 1}}) {
    const auto [ds, dt] = tangents(corner);
    if (!(cross(ds, dt) * cross(along_s_, along_t_) > 0)) {
      throw InputError("it is flat or not convex, so its nodes define no field.");
    }
  }
  place_nodes(nodes, values);
  if (!triangle_ && nodes.size() == 8) {
    // The serendipity space lies in Q2, where its value at the centre follows from the others.
    double centre = 0;
    for (int n = 0; n < 8; ++n) centre += (n < 4 ? -0.25 : 0.5) * values[n];
    nodes_.push_back({1, 1, centre});
  }
  std::vector<bool> seen((degree_ + 1) * (degree_ + 1));
  for (const Node& node : nodes_) {
    if (seen[node.i * (degree_ + 1) + node.j]) throw InputError("two of its nodes coincide.");
    seen[node.i * (degree_ + 1) + node.j] = true;
  }
}

void Element::place_nodes(std::span<const Point> nodes, std::span<const double> values) {
  for (std::size_t n = 0; n < nodes.size(); ++n) {
    const Point place = degree_ * to_reference(nodes[n]);
    const Point nearest{std::round(place.x), std::round(place.y)};
    const double reach = triangle_ ? nearest.x + nearest.y : std::max(nearest.x, nearest.y);
    if (!(length(place - nearest) < node_tolerance && std::min(nearest.x, nearest.y) >= 0 &&
          reach <= degree_)) {
      throw InputError(fmt::format(
          "its node at ({}, {}) is off the even lattice of degree {}. Cells must have straight "
          "sides and evenly spaced nodes.",
          nodes[n].x, nodes[n].y, degree_));
    }
    nodes_.push_back({static_cast<int>(nearest.x), static_cast<int>(nearest.y), values[n]});
  }
}

std::array<Point, 2> Element::tangents(Point reference) const {
  return {along_s_ + reference.y * twist_, along_t_ + reference.x * twist_};
}

Point Element::to_reference(Point point) const {
  Point reference{0.5, 0.5};
  for (int step = 0; step < 30; ++step) {
    const auto [ds, dt] = tangents(reference);
    const Point miss = (point - origin_) - (reference.x * along_s_ + reference.y * dt);
    const Point move = (1 / cross(ds, dt)) * Point{cross(miss, dt), cross(ds, miss)};
    reference = reference + move;
    if (triangle_ || length(move) < 1e-10) break;
  }
  return reference;
}

Element::Reading Element::at(Point point) const {
  if (degree_ == 0) return {nodes_[0].value};
  const Point reference = to_reference(point);
  const Factors s(degree_, reference.x);
  const Factors t(degree_, reference.y);
  const Factors rest_s(degree_, 1 - reference.x - (triangle_ ? reference.y : 0));
  const Factors rest_t(triangle_ ? 0 : degree_, 1 - reference.y);
  // Summing differences keeps the round-off of a large constant out of the gradient.
  const double base = nodes_[0].value;
  double value = 0;
  Point slope;
  for (const Node& node : nodes_) {
    const int a = degree_ - node.i - (triangle_ ? node.j : 0);
    const int b = triangle_ ? 0 : degree_ - node.j;
    const double along_s = s.value[node.i] * rest_s.value[a];
    const double along_t = t.value[node.j] * rest_t.value[b];
    const double falling = s.value[node.i] * rest_s.slope[a] * along_t;
    const Point own{
        s.slope[node.i] * rest_s.value[a] * along_t - falling,
        along_s * (t.slope[node.j] * rest_t.value[b] - t.value[node.j] * rest_t.slope[b]) -
            (triangle_ ? falling : 0)};
    value += (node.value - base) * along_s * along_t;
    slope = slope + (node.value - base) * own;
  }
  const auto [ds, dt] = tangents(reference);
  return {base + value, (1 / cross(ds, dt)) * Point{slope.x * dt.y - slope.y * ds.y,
                                                    slope.y * ds.x - slope.x * dt.x}};
}

}  // namespace polyrate
