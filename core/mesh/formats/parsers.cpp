#include "core/mesh/formats/parsers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/text.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/formats/scanner.hpp"

namespace polyrate {
namespace {

using Parser = Grid (*)(const MeshFile&);

/// @param option what meshio needs besides the extension
InputError foreign(const std::string& name, std::string_view format, std::string_view option = "") {
  const std::string converted = std::filesystem::path(name).replace_extension(".vtu").string();
  return InputError(fmt::format("{} is not read. Convert the file: meshio convert {}{} {}", format,
                                option, shell_word(name), shell_word(converted)));
}

InputError unknown_format(const std::string& name, const std::string& extension) {
  static const std::map<std::string, std::string> formats{
      {".inp", "Abaqus"},  {".avs", "AVS-UCD"}, {".cgns", "CGNS"},   {".xml", "DOLFIN XML"},
      {".e", "Exodus"},    {".exo", "Exodus"},  {".ex2", "Exodus"},  {".f3grid", "FLAC3D"},
      {".h5m", "MOAB"},    {".mdpa", "Kratos"}, {".med", "MED"},     {".meshb", "binary Medit"},
      {".bdf", "Nastran"}, {".nas", "Nastran"}, {".fem", "Nastran"}, {".vol", "Netgen"},
      {".post", "PERMAS"}, {".dato", "PERMAS"}, {".ply", "PLY"},     {".stl", "STL"},
      {".su2", "SU2"},     {".dat", "Tecplot"}, {".tec", "Tecplot"}, {".ugrid", "UGRID"},
      {".wkt", "WKT"},     {".hmf", "HMF"}};
  static const std::map<std::string, std::string> advice{
      {".geo", "this is a geometry, not a mesh. Mesh it with gmsh -2 or -3."},
      {".h5", "this holds only the numbers. Name the .xdmf file that describes them."},
      {".gz", "the file is compressed. Unpack it with gunzip."},
      {".pvd", "this lists other files. Name one of those."},
      {".vtm", "this lists other files. Name one of those."}};
  if (formats.contains(extension)) return foreign(name, "the " + formats.at(extension) + " format");
  if (advice.contains(extension)) return InputError(advice.at(extension));
  return InputError(
      "a mesh file's name must end in .msh, .mesh, .vtu, .vtp, .vts, .vtr, .vti, .pvtu, .vtk, "
      ".xdmf, .node, .ele, .typ2, .off or .obj. 'meshio convert FILE NEW.vtu' reads many others.");
}

/// In lower case, and past any comments.
std::string first_word(const MeshFile& file) {
  // A binary file begins as text, and wide text has no comment longer than this.
  std::string head(file.bytes.substr(0, 1 << 16));
  std::erase_if(head, [](char c) { return c == 0 || static_cast<unsigned char>(c) > '~'; });
  std::replace(head.begin(), head.end(), '\r', '\n');
  return lower_case(Scanner(head, file.name, true).word());
}

Parser parser_for(const MeshFile& file) {
  static const std::map<std::string, Parser> parsers{
      {".vtu", parse_vtk_xml},    {".vtp", parse_vtk_xml},   {".vts", parse_vtk_xml},
      {".vtr", parse_vtk_xml},    {".vti", parse_vtk_xml},   {".pvtu", parse_vtk_xml},
      {".pvtp", parse_vtk_xml},   {".pvts", parse_vtk_xml},  {".pvtr", parse_vtk_xml},
      {".pvti", parse_vtk_xml},   {".xdmf", parse_xdmf},     {".xmf", parse_xdmf},
      {".vtk", parse_vtk_legacy}, {".node", parse_triangle}, {".ele", parse_triangle},
      {".poly", parse_triangle},  {".typ2", parse_typ2},     {".off", parse_off},
      {".obj", parse_obj}};
  const std::string extension = lower_case(std::filesystem::path(file.name).extension().string());
  if (parsers.contains(extension)) return parsers.at(extension);
  if (!extension.starts_with(".msh") && extension != ".mesh") {
    throw unknown_format(file.name, extension);
  }
  // Several programs use each of these two extensions.
  const std::string word = first_word(file);
  if (word.starts_with('$')) return parse_gmsh;
  if (word.starts_with('(')) throw foreign(file.name, "the Ansys format", "--input-format ansys ");
  if (word == "mfem") return parse_mfem;
  if (parse_real(word)) return parse_freefem;
  return extension == ".mesh" || word == "meshversionformatted" ? parse_medit : parse_gmsh;
}

void check_lengths(const Grid::Arrays& arrays, std::size_t count) {
  for (const auto& [name, array] : arrays) {
    if (array.values.size() == count * array.components) continue;
    throw InputError(fmt::format("the array '{}' has {} values, but needs {}", name,
                                 array.values.size(), count * array.components));
  }
}

/// The bits that VTK sets on a point or a cell.
std::function<unsigned(int)> ghost_marks(const Grid::Arrays& arrays) {
  for (const char* name : {"vtkGhostType", "vtkGhostLevels"}) {
    if (!arrays.contains(name) || arrays.at(name).components != 1) continue;
    return [&values = arrays.at(name).values, levels = name[8] == 'L'](int i) {
      const auto mark = static_cast<unsigned>(whole_number(values[i]).value_or(0));
      return levels ? std::min(mark, 1U) : mark;
    };
  }
  return [](int) { return 0U; };
}

void drop_ghosts(Grid& grid) {
  constexpr unsigned duplicate_refined_or_hidden = 1U | 8U | 32U;
  constexpr unsigned hidden_point = 2;
  const auto of_cell = ghost_marks(grid.cell_data);
  const auto of_point = ghost_marks(grid.point_data);
  const auto is_ghost = [&](int c) {
    const auto nodes = grid.cells.cell(c);
    return (of_cell(c) & duplicate_refined_or_hidden) != 0 ||
           std::any_of(nodes.begin(), nodes.end(),
                       [&](int v) { return (of_point(v) & hidden_point) != 0; });
  };
  int count = 0;
  for (int c = 0; c < grid.cells.size(); ++c) count += static_cast<int>(is_ghost(c));
  if (count == 0) return;
  drop_cells(grid, is_ghost);
  grid.cells.repairs.push_back(
      {fmt::format("dropped {} that VTK marks as ghost or hidden.", counted(count, "cell"))});
}

}  // namespace

Grid parse_grid(const MeshFile& file) {
  try {
    Grid grid = parser_for(file)(file);
    if (std::ssize(grid.types) != grid.cells.size()) {
      throw InputError(fmt::format("there are {} cells, but {} cell types", grid.cells.size(),
                                   grid.types.size()));
    }
    check_lengths(grid.point_data, grid.cells.vertices.size());
    check_lengths(grid.cell_data, grid.types.size());
    drop_ghosts(grid);
    return grid;
  } catch (const InputError& error) {
    throw error.at({file.name});
  }
}

}  // namespace polyrate
