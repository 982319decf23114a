#include "manufactured/problems/sample_points.hpp"

#include <algorithm>

#include "manufactured/formula/derivative.hpp"
#include "manufactured/formula/program.hpp"

namespace polyrate {
namespace {

/// Relative to the coordinates: a strip thinner than this is a tie between two conditions.
constexpr double thinnest = 1e-10;

/// A segment from a point in `region` to one that is not.
struct Crossing {
  int region = 0;
  Point from;
  Point to;
  Point direction;
};

std::vector<int> locate(const Layout& layout, const PointList& points) {
  std::vector<int> regions(points.size());
  layout.locate(points.points(), regions);
  return regions;
}

/// n + 2 points a side, of which the outer ones are outside the box.
PointList grid_around(const Layout& layout, int n) {
  const Point step = (1.0 / n) * (layout.box.high - layout.box.low);
  const int last_layer = layout.dimension == 3 ? n : -1;
  PointList grid(layout.dimension);
  for (int k = -1; k <= last_layer; ++k) {
    for (int j = -1; j <= n; ++j) {
      for (int i = -1; i <= n; ++i) {
        grid.add(layout.box.low + Point{(i + 0.3819660113) * step.x, (j + 0.5857864376) * step.y,
                                        (k + 0.2679491924) * step.z});
      }
    }
  }
  return grid;
}

void bisect(const Layout& layout, std::vector<Crossing>& crossings) {
  PointList middles(layout.dimension);
  middles.resize(crossings.size());
  for (int halving = 0; halving < 52; ++halving) {
    for (std::size_t i = 0; i < crossings.size(); ++i) {
      middles.set(i, 0.5 * (crossings[i].from + crossings[i].to));
    }
    const std::vector<int> regions = locate(layout, middles);
    for (std::size_t i = 0; i < crossings.size(); ++i) {
      Crossing& crossing = crossings[i];
      (regions[i] == crossing.region ? crossing.from : crossing.to) = middles[i];
    }
  }
}

/// For each comparison a < b in the geometry: a - b and its gradient.
Program level_sets(const Instance& instance) {
  Graph graph(Graph::Folding::all);
  const Expr geometry = instance.bind(instance.model().region_at.expr, graph);
  std::vector<Expr> formulas;
  for (const Expr expr : graph.needed_by({&geometry, 1})) {
    const Node node = graph[expr];
    if (!is_comparison(node.op)) continue;
    const Expr level = graph.subtract(node.operands[0], node.operands[1]);
    formulas.insert(formulas.end(),
                    {level, derivative(graph, level, variable_x),
                     derivative(graph, level, variable_y), derivative(graph, level, variable_z)});
  }
  return {graph, formulas};
}

/// The normal of the one level set that passes through the crossing; zero if there is none, as
/// where a condition jumps, or if several disagree.
Point normal_at(const Program& levels, const Crossing& crossing, double slack) {
  std::vector<double> values(levels.components());
  levels.evaluate(one_point(crossing.from, 3), {}, values);
  Point found;
  for (std::size_t i = 0; i < values.size(); i += 4) {
    const Point gradient{values[i + 1], values[i + 2], values[i + 3]};
    const double slope = length(gradient);
    if (!std::isnormal(slope) || !std::isless(std::abs(values[i]), slack * slope)) continue;
    const Point normal = std::copysign(1 / slope, dot(gradient, crossing.direction)) * gradient;
    if (found != Point{} && length(found - normal) > 1e-12) return {};
    found = normal;
  }
  return found;
}

/// On a side of the box, the point is exactly on it, as those of a mesh are.
Point meeting_point(const Crossing& crossing, const Box& box) {
  const Point clamped{std::clamp(crossing.to.x, box.low.x, box.high.x),
                      std::clamp(crossing.to.y, box.low.y, box.high.y),
                      std::clamp(crossing.to.z, box.low.z, box.high.z)};
  return clamped == crossing.to ? crossing.from : clamped;
}

}  // namespace

SamplePoints sample_points(const Instance& instance, const Layout& layout, int n) {
  SamplePoints result;
  if (layout.dimension == 3) n = std::max(24, static_cast<int>(std::cbrt(n * n)));
  const PointList grid = grid_around(layout, n);
  const std::vector<int> regions = locate(layout, grid);
  std::vector<Crossing> crossings;
  const std::size_t row = n + 2;
  const std::array<std::size_t, 3> all_strides{1, row, row * row};
  const auto strides = std::span(all_strides).first(layout.dimension);
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (regions[i] == Layout::outside) continue;
    const Point from = grid[i];
    result.interior[regions[i]].add(from);
    if (i < strides.back() || i + strides.back() >= regions.size()) continue;
    for (const std::size_t stride : strides) {
      for (const std::size_t neighbour : {i - stride, i + stride}) {
        if (regions[neighbour] == regions[i]) continue;
        const Point to = grid[neighbour];
        crossings.push_back({regions[i], from, to, normalized(to - from)});
      }
    }
  }
  bisect(layout, crossings);

  const double slack = thinnest * instance.reach();
  PointList beyond(layout.dimension);
  for (const Crossing& crossing : crossings) beyond.add(crossing.to + slack * crossing.direction);
  const std::vector<int> neighbours = locate(layout, beyond);
  if (crossings.empty()) return result;
  const Program levels = level_sets(instance);
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    const Crossing& crossing = crossings[i];
    if (neighbours[i] == Layout::uncovered) result.interior[Layout::uncovered].add(beyond[i]);
    if (neighbours[i] == crossing.region) continue;
    const Point at = meeting_point(crossing, layout.box);
    const Point normal = normal_at(levels, crossing, slack);
    result.borders[{crossing.region, neighbours[i]}].add(at, normal);
    if (neighbours[i] >= 0) result.borders[{neighbours[i], crossing.region}].add(at, -1 * normal);
  }
  return result;
}

}  // namespace polyrate
