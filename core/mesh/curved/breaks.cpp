#include "core/mesh/curved/breaks.hpp"

#include <algorithm>
#include <array>

#include "core/mesh/curved/crossings.hpp"

namespace polyrate {
namespace {

/// The step from the centre to the point that is nearest to all the borders' secants between two
/// circles; empty if they are parallel.
std::optional<Point> to_meeting(Point centre, std::span<const CircleCrossing> outer,
                                std::span<const CircleCrossing> inner) {
  std::array<Point, 2> matrix{};
  Point right;
  for (const CircleCrossing& own : outer) {
    const auto remoteness = [&](const CircleCrossing& other) {
      return std::pair(other.before != own.before, length(other.at - own.at));
    };
    const Point along = std::ranges::min_element(inner, {}, remoteness)->at - own.at;
    const Point normal = normalized({along.y, -along.x});
    matrix = {matrix[0] + normal.x * normal, matrix[1] + normal.y * normal};
    right = right + dot(normal, own.at - centre) * normal;
  }
  const double determinant = cross(matrix[0], matrix[1]);
  if (!(determinant > 1e-7)) return std::nullopt;
  return (1 / determinant) * Point{cross(right, matrix[1]), cross(matrix[0], right)};
}

/// Narrows in on the largest sixth difference of the border's distance from the chord. On a smooth
/// border that falls to round-off within a few steps.
std::optional<Point> curvature_jump_on(const Layout& layout, const BorderEdge& edge) {
  constexpr std::array<double, 7> binomials{1, -6, 15, -20, 15, -6, 1};
  constexpr int count = 17;
  const double ulp = coordinate_ulp(layout);
  const Point along = edge.to - edge.from;
  double start = 1e-4;
  double step = (1 - 2 * start) / (count - 1);
  std::vector<double> sizes;
  for (int round = 0; round < 60; ++round) {
    std::array<Transect, count> transects;
    for (int i = 0; i < count; ++i) {
      const double t = start + i * step;
      transects[i] = {edge.from + t * along, edge.normal(), 1.8 * t * (1 - t) * length(along),
                      8 * ulp, edge.region};
    }
    const std::vector<std::optional<Crossing>> found = find_crossings(layout, transects);
    if (!std::ranges::all_of(found, &std::optional<Crossing>::has_value)) break;
    double largest = 0;
    int roughest = 0;
    for (int i = 0; i + std::ssize(binomials) <= count; ++i) {
      double sum = 0;
      for (int j = 0; j < std::ssize(binomials); ++j) sum += binomials[j] * found[i + j]->distance;
      if (std::abs(sum) > largest) roughest = i;
      largest = std::max(largest, std::abs(sum));
    }
    if (largest <= 64 * ulp) {
      // A step divides the differences of a smooth border by 360, and of a break by 50 at most.
      if (round < 4 || sizes[round - 3] > 1e4 * sizes[round - 1]) break;
      return transects[count / 2].at + found[count / 2]->distance * edge.normal();
    }
    sizes.push_back(largest);
    start += roughest * step;
    step *= 6.0 / (count - 1);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Point> corner_near(const Layout& layout, Point centre, double radius) {
  // Secants miss a curve by the square of their length.
  const double least =
      1e-9 * length(layout.box.high - layout.box.low) + 1e6 * coordinate_ulp(layout);
  radius = std::max(radius, least);
  for (int round = 0; round < 60; ++round) {
    const std::vector<CircleCrossing> outer = crossings_around(layout, centre, radius);
    if (outer.size() < 2) break;
    const std::vector<CircleCrossing> inner = crossings_around(layout, centre, 0.75 * radius);
    if (inner.size() != outer.size()) {
      radius *= 0.7;
      continue;
    }
    const std::optional<Point> step = to_meeting(centre, outer, inner);
    if (!step) break;
    const double share = length(*step) / radius;
    centre = centre + std::min(1.0, 1 / share) * *step;
    if (radius <= least && share < 1e-3) {
      const auto cleaned = [&](double t) { return std::abs(t) < coordinate_ulp(layout) ? 0 : t; };
      return Point{cleaned(centre.x), cleaned(centre.y)};
    }
    radius = std::max(least, radius * std::clamp(2.5 * std::sqrt(share), 0.125, 1.0));
  }
  return std::nullopt;
}

std::optional<Point> break_near(const Layout& layout, const BorderEdge& edge) {
  const Point along = edge.to - edge.from;
  const std::optional<Point> jump = curvature_jump_on(layout, edge);
  if (jump) return corner_near(layout, *jump, 1e-6 * length(along)).value_or(*jump);
  for (const auto& [t, reach] : {std::pair(0.5, 0.8), {0.0, 0.5}, {1.0, 0.5}, {0.5, 2.0}}) {
    const auto corner = corner_near(layout, edge.from + t * along, reach * length(along));
    if (corner) return corner;
  }
  return std::nullopt;
}

}  // namespace polyrate
