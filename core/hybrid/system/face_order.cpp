#include "core/hybrid/system/face_order.hpp"

#include <utility>

#include "core/mesh/parts/subdomain.hpp"

namespace polyrate {
namespace {

/// The middle of the box, which the cells of one tile tend to share, keeps cuts between tiles.
std::vector<Point> box_centres(const Mesh& mesh) {
  std::vector<Point> centres(mesh.cell_count());
  std::vector<Point> corners;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Box box = bounding_box(mesh.polygon(c, corners));
    centres[c] = 0.5 * (box.low + box.high);
  }
  return centres;
}

ElementPattern cell_pattern(const Mesh& mesh, const Skeleton& skeleton,
                            const std::vector<int>& places, int count) {
  ElementPattern pattern{skeleton.modes(), count, count, skeleton.offsets()};
  pattern.places.reserve(skeleton.offsets().back());
  pattern.roles.reserve(skeleton.offsets().back());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    for (const BlockUse use : skeleton.uses(c)) {
      using enum BlockRole::Flip;
      pattern.places.push_back(mesh.owns(c) ? places[use.block] : ElementPattern::absent);
      const BlockRole::Flip flip = skeleton.flips(use, 0)   ? even
                                   : skeleton.flips(use, 1) ? odd
                                                            : none;
      pattern.roles.push_back({flip, use.rank == 0});
    }
  }
  return pattern;
}

}  // namespace

FaceOrder dissected_faces(const Mesh& mesh, const Skeleton& skeleton,
                          const std::vector<bool>& dirichlet, Cuts cuts) {
  std::vector<int> faces;
  std::vector<std::array<int, 2>> links;
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (dirichlet[f]) continue;
    const Face& face = mesh.face(f);
    faces.push_back(f);
    links.push_back({face.cells[0], face.cells[face.on_boundary() ? 0 : 1]});
  }
  FaceOrder order{std::vector<int>(skeleton.block_count(), ElementPattern::absent)};
  int next = 0;
  for (const int link : dissection_order(box_centres(mesh), links, cuts)) {
    const int f = faces[link];
    for (int rank = 0; rank < skeleton.blocks_on(f); ++rank) {
      order.places[skeleton.block(f, rank)] = next++;
    }
  }
  order.pattern = cell_pattern(mesh, skeleton, order.places, next);
  return order;
}

FaceOrder faces_by_patches(const Mesh& mesh, const Skeleton& skeleton,
                           const std::vector<bool>& dirichlet) {
  FaceOrder order{std::vector<int>(skeleton.block_count())};
  for (int b = 0; b < skeleton.block_count(); ++b) {
    order.places[b] = dirichlet[skeleton.face_of(b)] ? ElementPattern::absent : b;
  }
  order.pattern = cell_pattern(mesh, skeleton, order.places, skeleton.block_count());
  order.pattern.shared = {mesh.team(), shared_faces(mesh)};
  for (SharedBlocks::Neighbour& neighbour : order.pattern.shared.neighbours) {
    for (const int f : std::exchange(neighbour.blocks, {})) {
      for (int rank = 0; rank < skeleton.blocks_on(f); ++rank) {
        neighbour.blocks.push_back(skeleton.block(f, rank));
      }
    }
  }
  std::vector<int> cells;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (mesh.owns(c)) cells.push_back(c);
  }
  order.patches = order_by_patches(box_centres(mesh), cells, order.pattern, order.places);
  return order;
}

}  // namespace polyrate
