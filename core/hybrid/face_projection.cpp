#include "core/hybrid/face_projection.hpp"

#include <algorithm>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// Writes the moments of each face in turn to `out`.
void write_moments(std::span<const FaceRule> rules, Eigen::VectorXd samples, FaceMoments kind,
                   double* out) {
  double* next = samples.data();
  while (!rules.empty()) {
    // Faces in a row that share a table take one product.
    const FaceRule& first = rules[0];
    const auto differs = [&](const FaceRule& rule) {
      return first.curved() || rule.curved() || &rule.table() != &first.table();
    };
    const auto count = std::find_if(rules.begin() + 1, rules.end(), differs) - rules.begin();
    auto values = MatrixXd::Map(next, first.size(), count);
    const bool integrals = kind == FaceMoments::integrals;
    for (int i = 0; integrals && first.curved() && i < first.size(); ++i) {
      values(i, 0) *= length(first.scaled_normal(i));
    }
    MatrixXd moments = inner_products(first.table().projection, values);
    for (int j = 0; integrals && !first.curved() && j < count; ++j) {
      moments.col(j) *= length(rules[j].scaled_normal(0));
    }
    out = std::copy_n(moments.data(), moments.size(), out);
    next += values.size();
    rules = rules.subspan(count);
  }
}

}  // namespace

Eigen::VectorXd sample_faces(std::span<const FaceRule> rules, const FaceField& field,
                             int dimension) {
  int count = 0;
  for (const FaceRule& rule : rules) count += rule.size();
  PointList points(dimension);
  PointList normals(dimension);
  points.resize(count);
  normals.resize(count);
  int next = 0;
  for (const FaceRule& rule : rules) {
    Point normal;
    for (int i = 0; i < rule.size(); ++i, ++next) {
      if (i == 0 || rule.curved()) normal = normalized(rule.scaled_normal(i));
      points.set(next, rule.point(i));
      normals.set(next, normal);
    }
  }
  Eigen::VectorXd values(count);
  field(points.points(), normals.points(), {values.data(), static_cast<std::size_t>(count)});
  return values;
}

FaceValues face_moments(const Discretization& d, std::span<const int> faces, const FaceField& field,
                        FaceMoments kind, std::span<const Point> singular) {
  const Skeleton& skeleton = *d.skeleton;
  const std::size_t batch = d.dimension() == 3 ? 32 : 256;
  FaceValues result;
  std::vector<int> first_columns;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    if (i % batch == 0) first_columns.push_back(static_cast<int>(result.blocks.size()));
    for (int rank = 0; rank < skeleton.blocks_on(faces[i]); ++rank) {
      result.blocks.push_back(skeleton.block(faces[i], rank));
    }
  }
  result.values.resize(d.modes(), std::ssize(result.blocks));
  parallel_for(static_cast<int>(first_columns.size()), [&](int b) {
    Facet facet;
    std::vector<FaceRule> rules;
    rules.reserve(batch);
    for (const int f : faces.subspan(b * batch, std::min(batch, faces.size() - b * batch))) {
      rules.emplace_back(d.mesh.facet(f, facet), skeleton.degree_on(f), d.rule_degree(), singular);
    }
    write_moments(rules, sample_faces(rules, field, d.dimension()), kind,
                  &result.values(0, first_columns[b]));
  });
  return result;
}

FaceField on_faces(const Field& field) {
  return [&field](Points at, Points /*normals*/, std::span<double> out) { field(at, out); };
}

}  // namespace polyrate
