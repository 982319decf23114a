#include "studies/cli/mesh_summary.hpp"

#include <fmt/format.h>

#include "core/io/wording.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/quality.hpp"
#include "core/mesh/shapes.hpp"
#include "core/mesh/standard_solids.hpp"
#include "core/methods/wg/stability.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

std::string line(std::string_view label, const std::string& text) {
  constexpr int indent = 18;
  return wrapped(printable(text), fmt::format("  {:<{}}", label, indent - 2), indent);
}

/// Each entry as `describe` puts it, with commas between.
template <class Map, class Describe>
std::string listed(const Map& entries, const Describe& describe) {
  std::string text;
  for (const auto& [key, count] : entries) {
    if (!text.empty()) text += ", ";
    text += describe(key, count);
  }
  return text;
}

std::string groups_line(std::string_view label, const GroupMembers& groups,
                        const std::map<int, std::string>& names, std::string_view things) {
  if (groups.empty()) return "";
  return line(label, listed(groups, [&](int group, const std::vector<int>& members) {
                const std::string name = names.contains(group) ? " '" + names.at(group) + "'" : "";
                return fmt::format("{}{} on {} {}", group, name, members.size(), things);
              }));
}

/// "12 tetrahedra, 3 with 14 faces".
std::string solid_kinds(const Mesh& mesh) {
  static const std::map<SolidKind, std::pair<const char*, const char*>> names{
      {SolidKind::tetrahedron, {"tetrahedron", "tetrahedra"}},
      {SolidKind::pyramid, {"pyramid", "pyramids"}},
      {SolidKind::wedge, {"wedge", "wedges"}},
      {SolidKind::hexahedron, {"hexahedron", "hexahedra"}}};
  std::map<SolidKind, int> standard;
  std::map<std::size_t, int> by_faces;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto solid = as_standard(mesh.cells(), c);
    ++(solid ? standard[solid->kind()] : by_faces[mesh.cell_faces(c).size()]);
  }
  const std::string named = listed(standard, [](SolidKind kind, int count) {
    return counted(count, names.at(kind).first, names.at(kind).second);
  });
  const std::string others = listed(by_faces, [](std::size_t faces, int count) {
    return fmt::format("{} with {} faces", count, faces);
  });
  return named + (named.empty() || others.empty() ? "" : ", ") + others;
}

}  // namespace

std::string quality_summary(const Mesh& mesh) {
  const MeshQuality quality = quality_of(mesh);
  const bool solid = mesh.dimension() == 3;
  const char* const faces = solid ? "faces" : "edges";
  const std::string kinds =
      solid ? solid_kinds(mesh) : listed(quality.cells_by_corners, [](int corners, int count) {
        return fmt::format("{} with {} edges", count, corners);
      });
  std::string text = line("cells", fmt::format("{}: {}", mesh.cell_count(), kinds));
  text += line("nonconvex cells", std::to_string(quality.nonconvex_cells));
  text += line("shapes", std::to_string(classify_shapes(mesh).size()));
  text +=
      line(faces, fmt::format("{}, {} on the boundary", mesh.face_count(), quality.boundary_faces));
  if (const std::size_t count = mesh.cells().curves.size(); count > 0) {
    text += line("curved edges", std::to_string(count));
  }
  text += line("vertices", std::to_string(mesh.cells().vertices.size()));
  text += line("pieces, holes", fmt::format("{}, {}", quality.pieces, quality.holes));
  text += groups_line("groups", cells_by_group(mesh.cells()), mesh.cells().group_names, "cells");
  text += groups_line(solid ? "face groups" : "edge groups", faces_by_group(mesh),
                      mesh.cells().face_group_names, faces);
  text += line(solid ? "volume" : "area", fmt::format("{:.10g}", mesh.measure()));
  text += line("diameters",
               fmt::format("{:.4g} to {:.4g}", quality.diameter.least, quality.diameter.largest));
  text += line(solid ? "dihedral angles" : "angles",
               fmt::format("{:.1f} to {:.1f} degrees", quality.angle.least, quality.angle.largest));
  text += line("worst aspect", fmt::format("{:.3g}, on cell {}", quality.aspect.largest,
                                           quality.aspect.largest_cell));
  return text + line("shortest edge",
                     fmt::format("{:.3g} of the diameter, on cell {}", quality.edge_ratio.least,
                                 quality.edge_ratio.least_cell));
}

std::string reading_summary(const Mesh& mesh) {
  const CellList& cells = mesh.cells();
  std::string text;
  if (cells.groups.empty()) text += line("groups", "none in the file." + group_array_hint(cells));
  for (const Repair& repair : cells.repairs) {
    text += line(repair.warning ? "warning" : "note", repair.text);
  }
  return text;
}

std::string stability_summary(const Mesh& mesh, int last_k, bool irregular_quads) {
  std::string text = "   k  least r  constant  r: auto chooses\n";
  for (int k = 1; k <= last_k; ++k) {
    const StabilityReport report = stability_report(mesh, k, irregular_quads);
    if (!report.least_r) {
      text +=
          fmt::format("  {:2}     none            no r serves {}; use method: hho or stabilized\n",
                      k, cell_text(mesh.cells(), report.hardest_cell));
      continue;
    }
    const std::string choices = listed(report.cells_by_r, [](int r, std::int64_t count) {
      return fmt::format("{} on {}", r, counted(count, "cell"));
    });
    const std::string head =
        fmt::format("  {:2}  {:7}  {:8.2g}  ", k, *report.least_r, report.constant);
    text += wrapped(choices, head, static_cast<int>(head.size()));
  }
  return text;
}

}  // namespace polyrate
