#include "core/polynomial/face_rule.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>

#include "core/geometry/flat_face.hpp"
#include "core/linear/dense.hpp"
#include "core/polynomial/basis.hpp"
#include "core/polynomial/gauss.hpp"
#include "core/polynomial/graded.hpp"

namespace polyrate {
namespace {

/// @param start is added to the rule's points to give the parameter
FaceTable edge_table(const LineRule& line, int degree, double start) {
  FaceTable table;
  table.modes.resize(std::ssize(line.points), degree + 1);
  std::vector<double> values(degree + 1);
  for (int i = 0; i < table.modes.rows(); ++i) {
    table.rule.add({line.points[i]}, line.weights[i]);
    legendre(start + line.points[i], values);
    table.modes.row(i) = as_vector(values);
  }
  table.projection = as_vector(table.rule.weights).asDiagonal() * table.modes;
  return table;
}

Quadrature as_means(Quadrature rule) {
  const double sum = std::accumulate(rule.weights.begin(), rule.weights.end(), 0.0);
  for (double& weight : rule.weights) weight /= sum;
  rule.dimension = 2;
  rule.z.clear();
  return rule;
}

/// @param flat a polygon in the plane, whose first side lies along x
/// @param graded a rule to use in place of the regular one
FaceTable polygon_table(Polygon flat, int degree, int rule_degree,
                        std::optional<Quadrature> graded = std::nullopt) {
  Quadrature regular = as_means(face_quadrature(flat, std::max(rule_degree, 2)));
  FaceTable table{graded ? as_means(std::move(*graded)) : regular};

  // The distance from the first side is the same function under any affine map, up to a factor,
  // and so is what x has besides.
  const auto weights = as_vector(regular.weights).array();
  const auto x = as_vector(regular.x).array();
  const auto y = as_vector(regular.y).array();
  const Point mean{(weights * x).sum(), (weights * y).sum()};
  const double height = std::sqrt((weights * (y - mean.y).square()).sum());
  const double shear = (weights * (x - mean.x) * (y - mean.y)).sum() / (height * height);
  const double width = std::sqrt((weights * (x - mean.x - shear * (y - mean.y)).square()).sum());
  const auto make_round = [&](PointList& points) {
    for (int i = 0; i < points.size(); ++i) {
      const Point own = points[i] - mean;
      points.set(i, {(own.x - shear * own.y) / width, own.y / height});
    }
  };
  PointList points = table.rule;
  make_round(points);
  make_round(regular);
  table.modes = OrthonormalBasis(regular, degree, Pivots::fixed).values(points.points());
  table.projection = as_vector(table.rule.weights).asDiagonal() * table.modes;
  return table;
}

/// The table of the unit segment, triangle or square, by its number of corners.
const FaceTable& shared_table(int corners, int degree, int rule_degree) {
  using Key = std::array<int, 3>;
  thread_local std::map<Key, const FaceTable*> known;
  const Key key{corners, degree, rule_degree};
  const FaceTable*& own = known[key];
  if (own != nullptr) return *own;

  static std::mutex mutex;
  static std::map<Key, FaceTable> all;
  const std::lock_guard lock(mutex);
  if (!all.contains(key)) {
    std::vector<Point> unit{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    if (corners == 3) unit.erase(unit.begin() + 2);
    all[key] = corners == 2 ? edge_table(gauss_rule(rule_degree), degree, 0)
                            : polygon_table(unit, degree, rule_degree);
  }
  own = &all[key];
  return *own;
}

}  // namespace

FaceRule::FaceRule(const Facet& face, int degree, int rule_degree, std::span<const Point> singular)
    : origin_(face.corners[0]), first_(face.corners[1] - origin_) {
  if (face.dimension() == 2) {
    on_edge(face, degree, rule_degree, touched_point(face, singular));
  } else {
    on_polygon(face.corners, degree, rule_degree, touched_point(face, singular));
  }
  if (own_table_) table_ = own_table_.get();
}

void FaceRule::on_edge(const Facet& face, int degree, int rule_degree,
                       std::optional<Point> singular) {
  normal_ = {first_.y, -first_.x};
  if (!face.bulge.empty()) {
    curve_ = face.curve();
    normal_ = {0, 0, 1};
    rule_degree =
        degree + std::max(degree, rule_degree) + curve_->extra_degree(rule_degree + 1, 1e-16);
    rule_degree = std::min(rule_degree | 7, largest_rule_degree - 8);
  }
  if (!singular) {
    table_ = &shared_table(2, degree, rule_degree);
    return;
  }
  // Points are measured from the singular one, where they keep their precision.
  const double size = length(first_);
  start_ = curve_ ? curve_->nearest(*singular)
                  : std::clamp(dot(*singular - origin_, first_) / (size * size), 0.0, 1.0);
  origin_ = *singular;
  const LineRule graded =
      graded_rule(rule_degree + 8, std::max(closest_approach(origin_, size), curve_ ? 1e-12 : 0));
  LineRule line;
  for (const double reach : {-start_, 1 - start_}) {
    if (std::abs(reach) < 1e-9) continue;
    for (std::size_t i = 0; i < graded.points.size(); ++i) {
      line.points.push_back(reach * graded.points[i]);
      line.weights.push_back(std::abs(reach) * graded.weights[i]);
    }
  }
  own_table_ = std::make_shared<FaceTable>(edge_table(line, degree, start_));
}

void FaceRule::on_polygon(Polygon face, int degree, int rule_degree,
                          std::optional<Point> singular) {
  normal_ = vector_area(face);
  if (!singular && (face.size() == 3 || is_parallelogram(face, 1e-13))) {
    second_ = face.back() - origin_;
    table_ = &shared_table(static_cast<int>(face.size()), degree, rule_degree);
    return;
  }
  FacePlane plane(face);
  if (singular) origin_ = plane.origin = *singular;
  first_ = plane.first;
  second_ = plane.second;
  const std::vector<Point> flat = plane.flattened(face);
  std::optional<Quadrature> graded;
  if (singular) {
    // The rule sees the singular point at its origin, and would come nearer than space can tell.
    const Quadrature near = graded_quadrature(as_polytope(flat), rule_degree, std::array{Point{}});
    graded.emplace();
    for (int i = 0; i < near.size(); ++i) {
      if (length(near[i]) > 1e-14 * length(origin_)) graded->add(near[i], near.weights[i]);
    }
  }
  own_table_ =
      std::make_shared<FaceTable>(polygon_table(flat, degree, rule_degree, std::move(graded)));
}

Point FaceRule::scaled_normal(int i) const {
  return curve_ ? vector_product(curve_->tangent(start_ + table_->rule.x[i]), normal_) : normal_;
}

int face_degree(const Curve& edge, int q) {
  constexpr int most_modes = 56;
  const int blocks = (2 * q + 1 + edge.extra_degree(q + 1, 1e-13)) / (q + 1);
  return std::min(blocks, most_modes / (q + 1)) * (q + 1) - 1;
}

}  // namespace polyrate
