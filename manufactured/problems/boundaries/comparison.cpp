#include "manufactured/problems/boundaries/comparison.hpp"

#include <algorithm>
#include <limits>

#include "manufactured/formula/program.hpp"

namespace polyrate {
namespace {

constexpr double few_roundings = 4 * std::numeric_limits<double>::epsilon();

/// The values of several formulas at a point and around it.
class Stencil {
 public:
  /// The blurs are at right angles. A third, as long as the second, is at right angles to both.
  Stencil(const Program& program, Point at, Point first_blur, Point second_blur)
      : values_(size * program.components()) {
    const Point third_blur =
        length(first_blur) > 0 ? vector_product(normalized(first_blur), second_blur) : Point{};
    PointList points(3);
    points.reserve(size);
    points.add(at);
    for (const Point blur : {first_blur, second_blur, third_blur}) {
      points.add(at + stride * blur);
      points.add(at - stride * blur);
    }
    program.evaluate(points.points(), {}, values_);
  }

  [[nodiscard]] double value(std::size_t formula) const { return values_[size * formula]; }

  /// How far the blur may move the formula. The calmer side counts, since the other may be across
  /// a jump, such as that of atan2.
  [[nodiscard]] double error(std::size_t formula) const {
    const double* own = &values_[size * formula];
    const auto change = [&](int i) {
      return std::fmax(0, std::fmin(std::abs(own[i] - own[0]), std::abs(own[i + 1] - own[0])));
    };
    return 1.25 * (change(1) + change(3) + change(5)) / stride + few_roundings * std::abs(own[0]);
  }

 private:
  static constexpr std::size_t size = 7;
  /// Long enough for the slope of |g| to show on both sides of a point beside its kink.
  static constexpr double stride = 16;

  std::vector<double> values_;
};

Program program_of(const Instance& instance, const std::vector<Expr>& formulas) {
  Graph graph(Graph::Folding::all);
  return {graph, with_parameters(instance.model().graph, formulas, instance.values(), graph)};
}

/// The level curves of the parts of a comparison, the outermost first.
class Curves {
 public:
  Curves(const Instance& instance, Expr condition)
      : program_(program_of(instance, levels_in(instance.model().graph, condition))) {}

  /// The point of a curve or a surface through all corners of its chord that a point stands for, or
  /// else itself.
  [[nodiscard]] Point follow(Point at, const Chord& chord) const {
    const double blur = chord.blur + few_roundings * length(at);
    std::vector<Stencil> corners;
    corners.reserve(chord.corners.size());
    for (const Point corner : chord.corners) {
      corners.emplace_back(program_, corner, Point{blur, 0}, Point{0, blur});
    }
    const std::vector<Point> stations = chord.stations();
    for (std::size_t curve = program_.components(); curve-- > 0;) {
      // The corners' values, weighted by nearness: along an edge, a linear function.
      const auto level = [&](Point point) {
        double sum = 0;
        double weights = 0;
        for (std::size_t i = 0; i < corners.size(); ++i) {
          const double weight = 1 / length(point - chord.corners[i]);
          sum += weight * (corners[i].value(curve) - corners[0].value(curve));
          weights += weight;
        }
        return corners[0].value(curve) + sum / weights;
      };
      // The corners need only be far nearer to one curve than the middle is.
      const double sag = std::abs(value(curve, stations.back()) - level(stations.back()));
      double error = 0;
      for (const Stencil& corner : corners) error += corner.error(curve);
      const auto is_level = [&](const Stencil& corner) {
        return std::abs(corner.value(curve) - corners[0].value(curve)) <= error + 0.25 * sag;
      };
      if (!std::all_of(corners.begin(), corners.end(), is_level) || sag <= 0.01 * error) continue;
      // Short steps come first, since a long face of a thin pipe reaches through it.
      const auto step_across = [&](Point point) -> std::optional<Point> {
        for (const double share : {1.0 / 64, 1.0 / 8, 1.0}) {
          const Point step = (share * chord.bulge(point) + 2 * blur) * chord.normal();
          const double before = value(curve, point - step) - level(point);
          if (before * (value(curve, point + step) - level(point)) < 0) return step;
        }
        return std::nullopt;
      };
      const auto is_crossed = [&](Point point) { return step_across(point).has_value(); };
      if (!std::all_of(stations.begin(), stations.end(), is_crossed)) continue;
      if (const auto step = step_across(at)) return crossing(curve, level(at), at, *step);
    }
    return at;
  }

 private:
  static std::vector<Expr> levels_in(const Graph& graph, Expr condition) {
    std::vector<Expr> parts = graph.needed_by({&condition, 1});
    std::erase_if(parts,
                  [&](Expr expr) { return !graph[expr].varies || is_condition(graph[expr].op); });
    return parts;
  }

  [[nodiscard]] double value(std::size_t curve, Point at) const {
    std::vector<double> values(program_.components());
    program_.evaluate(one_point(at, 3), {}, values);
    return values[curve];
  }

  [[nodiscard]] Point crossing(std::size_t curve, double level, Point at, Point step) const {
    if (value(curve, at + step) < level) step = -1 * step;
    for (int halving = 0; halving < 54; ++halving) {
      step = 0.5 * step;
      at = value(curve, at) < level ? at + step : at - step;
    }
    return at;
  }

  Program program_;
};

/// A constant that is added to one side of a comparison, or is that side.
struct Offset {
  double value = 0;
  bool written = false;  ///< it is a number or a parameter, whose digits the user chose

  /// The part of it that is a tolerance below `error`: all of 1e-9, or the -1e-5 of 0.24999.
  [[nodiscard]] double tolerance(double error) const {
    if (std::abs(value) <= error) return value;
    if (!written || error == 0) return 0;
    const double excess = std::remainder(value, std::pow(10.0, std::ceil(std::log10(4 * error))));
    const double size = std::abs(excess);
    return size <= error && size > few_roundings * std::abs(value) ? excess : 0;
  }
};

/// With their signs in the right side less the left.
std::vector<Offset> offsets_of(const Instance& instance, const Node& comparison) {
  const Graph& graph = instance.model().graph;
  std::vector<Offset> offsets;
  const auto add = [&](Expr term, double sign) {
    if (graph[term].varies) return;
    Graph bound(Graph::Folding::all);
    const Expr number = instance.bind(term, bound);
    offsets.push_back(
        {sign * bound[number].value, arity(graph[term].op) == 0 && graph[term].op != Op::pi});
  };
  for (const int i : {0, 1}) {
    const Node side = graph[comparison.operands[i]];
    const double sign = i == 0 ? -1 : 1;
    const bool is_sum = side.op == Op::add || side.op == Op::subtract;
    add(is_sum ? side.operands[0] : comparison.operands[i], sign);
    if (is_sum) add(side.operands[1], side.op == Op::add ? sign : -sign);
  }
  return offsets;
}

}  // namespace

std::function<double(const BoundaryPoint&)> blurred_comparison(const Instance& instance,
                                                               Expr comparison) {
  const Node node = instance.model().graph[comparison];
  if (!node.varies) {
    Graph graph(Graph::Folding::all);
    const Expr bound = instance.bind(comparison, graph);
    return [value = graph[bound].value](const BoundaryPoint& /*point*/) { return value; };
  }
  return [node, sides = program_of(instance, {node.operands[0], node.operands[1]}),
          curves = Curves(instance, comparison),
          offsets = offsets_of(instance, node)](const BoundaryPoint& point) {
    const Point at = point.chord != nullptr ? curves.follow(point.at, *point.chord) : point.at;
    const Stencil stencil(sides, at, point.across, point.along);
    const double left = stencil.value(0);
    const double right = stencil.value(1);
    const double error = stencil.error(0) + stencil.error(1);
    if (!std::isfinite(error) || !(std::abs(left - right) <= error)) {
      return operate(node.op, left, right, 0);
    }
    double tolerance = 0;
    for (const Offset& offset : offsets) tolerance += offset.tolerance(error);
    return operate(node.op, 0, tolerance, 0);
  };
}

}  // namespace polyrate
