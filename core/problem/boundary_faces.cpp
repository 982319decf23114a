#include "core/problem/boundary_faces.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/regions/outline.hpp"
#include "core/mesh/regions/region_groups.hpp"

namespace polyrate {
namespace {

/// @param holds for each face of each chord in turn
std::vector<int> faces_where(const std::vector<bool>& holds, std::span<const Chord> chords) {
  std::vector<int> faces;
  std::size_t i = 0;
  for (const Chord& chord : chords) {
    for (const int f : chord.faces) {
      if (holds[i++]) faces.push_back(f);
    }
  }
  return faces;
}

class Selector {
 public:
  Selector(const Mesh& mesh, const Layout& layout)
      : mesh_(mesh),
        layout_(layout),
        groups_{faces_by_group(mesh), mesh.cells().face_group_names} {}

  Selection select(const Boundary& boundary) {
    const auto missing = std::find_if(boundary.groups.begin(), boundary.groups.end(),
                                      [&](const std::string& text) { return !groups_.find(text); });
    if (!boundary.groups.empty() && missing == boundary.groups.end()) return by_group(boundary);
    if (boundary.where.empty() && !boundary.switched_off) {
      if (boundary.groups.empty())
        throw InputError(boundary.label() + " needs a group or a 'where'");
      throw lacking(boundary, *missing);
    }
    return by_where(boundary);
  }

 private:
  Selection by_group(const Boundary& boundary) {
    Selection selection{.by_group = true};
    for (const std::string& text : boundary.groups) {
      std::vector<int>& faces = selection.faces.emplace_back(groups_.members[*groups_.find(text)]);
      selection.inner_faces += static_cast<int>(
          std::erase_if(faces, [&](int f) { return !mesh_.face(f).on_boundary(); }));
    }
    return selection;
  }

  Selection by_where(const Boundary& boundary) {
    if (chords_.empty()) {
      chords_ = chords_of(mesh_);
      points_ = boundary_points(mesh_, chords_, layout_);
    }
    Selection selection;
    for (const BoundaryCondition& condition : boundary.where) {
      selection.faces.push_back(faces_where(condition(points_), chords_));
    }
    return selection;
  }

  [[nodiscard]] InputError lacking(const Boundary& boundary, const std::string& text) const {
    const char* face = face_noun(mesh_.dimension());
    const char* physical = mesh_.dimension() == 3 ? "Physical Surface" : "Physical Curve";
    std::string cause = fmt::format("in {}, {}", mesh_.name(), groups_.unknown(text));
    if (NamedGroups{{}, mesh_.cells().group_names}.find(text) &&
        text.find_first_not_of("0123456789") != std::string::npos) {
      cause = fmt::format(
          "the group '{}' of {} holds cells. Name a group of {}s, such as a {} of Gmsh.", text,
          mesh_.name(), face, physical);
    } else if (groups_.members.empty()) {
      cause = fmt::format(
          "{} has no groups of {}s. Give the boundary a 'where', or use a file "
          "that has them, such as Gmsh's with a {}.",
          mesh_.name(), face, physical);
    }
    return {boundary.location, fmt::format("{}: {}", boundary.label(), cause)};
  }

  const Mesh& mesh_;
  const Layout& layout_;
  NamedGroups groups_;
  std::vector<Chord> chords_;  ///< found when first needed, like the next
  std::vector<BoundaryPoint> points_;
};

}  // namespace

std::vector<Selection> select_faces(const Mesh& mesh, const Problem& problem) {
  std::vector<Selection> selections;
  if (problem.boundaries.empty()) return selections;
  Selector selector(mesh, problem.layout);
  selections.reserve(problem.boundaries.size());
  for (const Boundary& boundary : problem.boundaries) {
    selections.push_back(selector.select(boundary));
  }
  return selections;
}

std::vector<int> assign_boundaries(const Mesh& mesh, std::span<const Selection> selections) {
  std::vector<int> boundaries(mesh.face_count(), no_boundary);
  for (auto b = static_cast<int>(selections.size()); b-- > 0;) {
    for (const std::vector<int>& faces : selections[b].faces) {
      for (const int f : faces) boundaries[f] = b;
    }
  }
  return boundaries;
}

std::vector<int> assign_boundaries(const Mesh& mesh, const Problem& problem) {
  return assign_boundaries(mesh, select_faces(mesh, problem));
}

std::optional<int> narrowly_missed(const Mesh& mesh, const Layout& layout,
                                   const Boundary& boundary) {
  if (mesh.cells().precision == 0) return std::nullopt;
  const std::vector<Chord> chords = chords_of(mesh);
  std::vector<Chord> vague = chords;
  for (Chord& chord : vague) chord.blur = std::max(chord.blur, 1e-4 * chord.size());
  const std::vector<BoundaryPoint> points = boundary_points(mesh, chords, layout);
  std::vector<BoundaryPoint> vague_points = boundary_points(mesh, vague, layout);
  // Where a part ends along a side is no matter of precision.
  for (std::size_t i = 0; i < points.size(); ++i) vague_points[i].along = points[i].along;
  std::vector<bool> missed(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    missed[i] = boundary_at({&boundary, 1}, points[i]) == no_boundary &&
                boundary_at({&boundary, 1}, vague_points[i]) != no_boundary;
  }
  const std::vector<int> faces = faces_where(missed, chords);
  return faces.empty() ? std::nullopt : std::optional(faces.front());
}

int misread_at_midpoints(const Mesh& mesh, const Problem& problem) {
  const std::vector<int> boundaries = assign_boundaries(mesh, problem);
  int count = 0;
  Facet facet;
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (!mesh.face(f).on_boundary()) continue;
    const BoundaryPoint middle{.at = middle_of(mesh.facet(f, facet)).at,
                               .dimension = mesh.dimension()};
    if (boundary_at(problem.boundaries, middle) != boundaries[f]) ++count;
  }
  return count;
}

void set_boundary_groups(CellList& cells, const Mesh& mesh, const Problem& problem) {
  cells.tagged_faces.clear();
  cells.face_group_names.clear();
  if (!problem.lists_boundaries()) return;
  const std::vector<int> boundaries = assign_boundaries(mesh, problem);
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (!mesh.face(f).on_boundary()) continue;
    const auto corners = mesh.face_corners(f);
    cells.tagged_faces.push_back({{corners.begin(), corners.end()}, boundaries[f] + 2});
  }
  for (const Boundary& boundary : problem.boundaries) {
    cells.face_group_names.emplace(cells.face_group_names.size() + 2, boundary.name);
  }
}

}  // namespace polyrate
