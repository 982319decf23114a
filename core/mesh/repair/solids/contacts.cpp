#include "core/mesh/repair/solids/contacts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/mesh/repair/gaps.hpp"
#include "core/mesh/repair/simple_polygon.hpp"
#include "core/mesh/repair/solids/face_parts.hpp"

namespace polyrate {
namespace {

/// Cells that agree across their faces can overlap only where the boundary crosses itself, or where
/// another cell lies just behind it.
class ContactCheck {
 public:
  ContactCheck(const Mesh& mesh, const std::vector<Side>& sides, bool cracks)
      : mesh_(mesh), outer_(outer_faces(mesh, sides)), cracks_(cracks) {
    for (int i = 0; i < std::ssize(outer_); ++i) add_face_parts(outer_[i].corners, i, parts_);
  }

  int run() {
    if (parts_.empty()) return 0;
    compare_near_parts();
    check_cells_behind();
    find_spanned_holes();
    if (cracks_ || facing_.empty()) return static_cast<int>(facing_.size());
    const auto [face, other] = *facing_.begin();
    throw gap_error(mesh_, outer_[face].cell, outer_[other].cell);
  }

 private:
  void compare_near_parts() {
    std::vector<Box> boxes;
    boxes.reserve(parts_.size());
    for (const FacePart& part : parts_) boxes.push_back(bounding_box(part.corners));
    const BoxTree tree(boxes);
    std::vector<int> buffer;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      const Box near = widened(boxes[i], narrow_hole * std::sqrt(parts_[i].area));
      for (const int other : tree.meeting(near, buffer)) compare(parts_[other], parts_[i]);
    }
  }

  void compare(const FacePart& part, const FacePart& base) {
    const OuterFace& own = outer_[base.face];
    const int other = outer_[part.face].cell;
    if (other == own.cell) return;
    const double tolerance = (cracks_ ? own.slack : own.noise) + round_off_at(base.corners);
    const auto over = overhang(part, base, tolerance);
    if (!over) return;
    const bool coincide = over->coincides(tolerance);
    if (over->crosses(tolerance) || (coincide && over->cosine > 0)) {
      throw overlap_error(mesh_, own.cell, other);
    }
    if (coincide && !cracks_) {
      throw InputError(fmt::format(
          "{} and {} touch, but their faces do not match, which would be an inner boundary. If "
          "that is meant, say 'join: false' (or --no-join). If not, mesh the parts together: in "
          "Gmsh, use BooleanFragments or Coherence.",
          cell_text(mesh_.cells(), own.cell), cell_text(mesh_.cells(), other)));
    }
    const bool opposite = over->cosine < -0.7 && over->low >= -tolerance && over->share > 0.1;
    const double gap = over->high / std::sqrt(base.area);
    if (coincide || (opposite && gap < narrow_gap)) {
      facing_.insert({{base.face, part.face}, {part.face, base.face}});
    } else if (opposite && gap < narrow_hole) {
      across_[base.face].push_back(part.face);
    }
  }

  /// Faces that meet all corners of the one that they face are what hanging vertices leave when a
  /// mesh is bent.
  void find_spanned_holes() {
    for (const auto& [face, others] : across_) {
      std::set<int> met;
      for (const int other : others) {
        const auto corners = mesh_.face_corners(outer_[other].face);
        met.insert(corners.begin(), corners.end());
      }
      const auto is_met = [&](int v) { return met.contains(v); };
      if (std::ranges::all_of(mesh_.face_corners(outer_[face].face), is_met)) {
        facing_.emplace(face, others[0]);
      }
    }
  }

  void check_cells_behind() const {
    std::vector<Box> probes;
    probes.reserve(parts_.size());
    for (const FacePart& part : parts_) {
      // Uneven weights keep the point off the planes that regular meshes have.
      const std::vector<Point>& p = part.corners;
      const OuterFace& own = outer_[part.face];
      const Point behind = p[0] + 0.2718 * (p[1] - p[0]) + 0.4142 * (p[2] - p[0]) -
                           (cracks_ ? own.slack : own.noise) * part.normal;
      probes.push_back({behind, behind});
    }
    const BoxTree tree(probes);
    Polytope solid;
    Polytope owner;
    std::vector<int> buffer;
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      for (const int i : tree.meeting(bounding_box(mesh_.polytope(c, solid)), buffer)) {
        const int own = outer_[parts_[i].face].cell;
        const Point point = probes[i].low;
        if (own != c && contains(solid, point) &&
            is_well_inside(mesh_.polytope(own, owner), point)) {
          throw overlap_error(mesh_, c, own);
        }
      }
    }
  }

  static bool is_well_inside(const Polytope& solid, Point point) {
    for (int f = 0; f < solid.face_count(); ++f) {
      if (distance_to(solid.facet(f), point) <= round_off_at(solid.corners)) return false;
    }
    return contains(solid, point);
  }

  const Mesh& mesh_;
  std::vector<OuterFace> outer_;
  bool cracks_;
  std::vector<FacePart> parts_;             ///< whose `face` is a place in outer_, as below
  std::map<int, int> facing_;               ///< for a face, one that lies on it or just beside it
  std::map<int, std::vector<int>> across_;  ///< for a face, those a little further away
};

}  // namespace

int check_contacts(const Mesh& mesh, const std::vector<Side>& sides, bool cracks) {
  return ContactCheck(mesh, sides, cracks).run();
}

}  // namespace polyrate
