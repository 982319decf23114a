#include "core/hybrid/robin.hpp"

#include "core/hybrid/face_projection.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {

std::vector<RobinTerm> robin_terms(const Discretization& d, const Problem& problem,
                                   std::span<const int> boundaries) {
  std::vector<RobinTerm> terms;
  Facet facet;
  for (int f = 0; f < d.mesh.face_count(); ++f) {
    if (problem.type_of(boundaries[f]) != BoundaryType::robin || !d.mesh.owns_face(f)) continue;
    const FaceRule rule(d.mesh.facet(f, facet), d.skeleton->degree_on(f), d.rule_degree(),
                        problem.singular_points);
    Eigen::VectorXd alpha =
        sample_faces({&rule, 1}, problem.boundaries[boundaries[f]].alpha, d.dimension());
    for (int i = 0; i < rule.size(); ++i) alpha[i] *= length(rule.scaled_normal(i));
    RobinTerm& term = terms.emplace_back();
    for (int rank = 0; rank < d.skeleton->blocks_on(f); ++rank) {
      term.blocks.push_back(d.skeleton->block(f, rank));
    }
    term.mass = inner_products(rule.table().projection, alpha.asDiagonal() * rule.table().modes);
  }
  return terms;
}

}  // namespace polyrate
