#include "core/hybrid/skeleton.hpp"

#include "core/polynomial/basis.hpp"
#include "core/polynomial/face_rule.hpp"

namespace polyrate {

Skeleton::Skeleton(const Mesh& mesh, int degree)
    : degree_(degree),
      modes_(polynomial_count(degree, mesh.dimension() - 1)),
      faces_(mesh.face_count()),
      plane_(mesh.dimension() == 2) {
  if (!mesh.cells().curves.empty()) {
    Facet edge;
    first_further_.assign(faces_ + 1, 0);
    for (int e = 0; e < faces_; ++e) {
      if (mesh.is_curved(e)) {
        further_.insert(further_.end(), face_degree(mesh.facet(e, edge).curve(), degree) / modes_,
                        e);
      }
      first_further_[e + 1] = static_cast<int>(further_.size());
    }
  }
  offsets_.reserve(mesh.cell_count() + 1);
  uses_.reserve(2 * static_cast<std::size_t>(block_count()));
  for (int c = 0; c < mesh.cell_count(); ++c) {
    for (const int f : mesh.cell_faces(c)) {
      for (int rank = 0; rank < blocks_on(f); ++rank) {
        uses_.push_back(
            {block(f, rank), static_cast<std::int16_t>(rank), mesh.face(f).cells[0] != c});
      }
    }
    offsets_.push_back(static_cast<int>(uses_.size()));
  }
}

}  // namespace polyrate
