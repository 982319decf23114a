#include "core/mesh/formats/read.hpp"

#include "core/diagnostics/errors.hpp"
#include "core/io/input_file.hpp"
#include "core/mesh/curved/clearance.hpp"
#include "core/mesh/formats/cells/element_sides.hpp"
#include "core/mesh/formats/cells/file_cells.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/repair/checked_mesh.hpp"

namespace polyrate {
namespace {

/// A file may not make us wait on a pipe or a device.
std::optional<std::string> open_ordinary_file(const std::string& path) {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown)) return std::nullopt;
  return read_bytes(path, most_mesh_bytes);
}

Mesh curved_mesh(Grid grid, const ReadOptions& options, const std::string& name, Joining joining) {
  const IndexLists sides = take_element_sides(grid);
  const bool single_precision = grid.single_precision;
  CellList cells = file_cells(std::move(grid), options.group_arrays);
  bend_through_nodes(cells, sides, single_precision);
  Mesh mesh = checked_mesh(std::move(cells), name, joining);
  require_sound_cells(mesh);
  return mesh;
}

}  // namespace

Grid read_grid(const std::filesystem::path& path) {
  const std::string bytes = read_bytes(path, most_mesh_bytes);
  MeshReading reading(open_ordinary_file, bytes.size(), true);
  return parse_grid({bytes, path.string(), reading});
}

Mesh parse_mesh(std::string_view bytes, const std::string& name, const ReadOptions& options,
                const FileOpener& open) {
  MeshReading reading(open, bytes.size(), false);
  Grid grid = parse_grid({bytes, name, reading});
  const Joining joining{.allowed = options.join, .seams = grid.pieces > 1};
  try {
    if (options.curved) return curved_mesh(std::move(grid), options, name, joining);
    return checked_mesh(file_cells(std::move(grid), options.group_arrays), name, joining);
  } catch (const InputError& error) {
    throw error.at({name});
  }
}

Mesh read_mesh(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_mesh(read_bytes(path, most_mesh_bytes), path.string(), options, open_ordinary_file);
}

}  // namespace polyrate
