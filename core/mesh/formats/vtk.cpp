// Legacy VTK: unstructured grids and polygonal data, as text or big-endian binary.

#include <fmt/core.h>

#include "core/io/input_file.hpp"
#include "core/io/text.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scanner.hpp"

namespace polyrate {
namespace {

/// Reads the three lines that open a file, and says whether they declare it binary.
bool read_head(Scanner& in) {
  if (in.word() != "#" || lower_case(in.word()) != "vtk") return false;
  in.line();
  in.line();
  return lower_case(in.word()) == "binary";
}

class VtkReader {
 public:
  VtkReader(std::string_view bytes, const std::string& name) : in_(bytes, name) {}

  Grid read() && {
    if (!in_.peek().starts_with('#')) in_.expect("# vtk DataFile Version");
    binary_ = read_head(in_);
    in_.expect("DATASET");
    const std::string kind = lower_case(in_.word());
    if (kind != "unstructured_grid" && kind != "polydata") {
      throw in_.expected("UNSTRUCTURED_GRID or POLYDATA");
    }
    while (!in_.peek().empty()) {
      const std::string key = lower_case(in_.word());
      if (!read_geometry(key) && !read_data(key)) throw in_.expected("a section such as CELLS");
    }
    return std::move(grid_);
  }

 private:
  Scalar read_type() {
    if (const auto type = vtk_scalar(in_.word(), true)) return *type;
    throw in_.expected("a type of number, such as 'double'");
  }

  /// The values that start on the next line.
  std::vector<double> read_values(std::size_t count, Scalar type) {
    if (binary_) in_.line();
    const auto stored = binary_ ? std::optional(type) : std::nullopt;
    std::vector<double> values;
    while (values.size() < count) values.push_back(in_.real("a number", stored));
    return values;
  }

  std::vector<int> read_indices(std::size_t count, Scalar type = {Scalar::Kind::integer, 4, true}) {
    return whole_numbers(read_values(count, type), "a list of cells");
  }

  void read_cells() {
    const int count = in_.count("the number of cells");
    const int size = in_.count("the length of the list of cells");
    std::vector<int> ends;
    std::vector<int> nodes;
    if (lower_case(in_.peek()) == "offsets") {
      in_.word();
      ends = read_indices(count, read_type());
      if (!ends.empty()) ends.erase(ends.begin());
      in_.expect("CONNECTIVITY");
      nodes = read_indices(size, read_type());
    } else {
      const std::vector<int> list = read_indices(size);
      for (auto next = list.begin(); next != list.end(); next += *next + 1) {
        if (*next < 0 || *next >= list.end() - next) {
          throw in_.error(fmt::format("cell {} runs past the list of cells", ends.size()));
        }
        nodes.insert(nodes.end(), next + 1, next + 1 + *next);
        ends.push_back(static_cast<int>(nodes.size()));
      }
    }
    add_cells(grid_, ends, nodes, 0);
  }

  bool read_geometry(const std::string& key) {
    if (key == "points") {
      const std::size_t count = in_.count("the number of points");
      const Scalar type = read_type();
      grid_.single_precision = type.kind == Scalar::Kind::real && type.size == 4;
      add_points(grid_, read_values(3 * count, type));
    } else if (key == "cells") {
      read_cells();
    } else if (key == "cell_types") {
      grid_.types = read_indices(in_.count("the number of cells"));
    } else if (key == "polygons" || key == "lines" || key == "vertices") {
      read_cells();
      grid_.types.resize(grid_.cells.size(), key == "polygons" ? vtk::polygon : vtk::line);
    } else {
      return false;
    }
    return true;
  }

  void read_array(const std::string& name, int components, std::size_t tuples, Scalar type) {
    Grid::Array array{components, read_values(tuples * components, type)};
    if (arrays_ != nullptr) (*arrays_)[name] = std::move(array);
  }

  void read_scalars() {
    const std::string name(in_.word());
    const Scalar type = read_type();
    const int components = in_.at_line_end() ? 1 : in_.count("the number of components");
    if (lower_case(in_.peek()) == "lookup_table") {
      in_.word();
      in_.word();
    }
    read_array(name, components, tuples_, type);
  }

  void read_field() {
    in_.word();
    for (int left = in_.count("the number of arrays"); left > 0; --left) {
      if (lower_case(in_.peek()) == "metadata") skip_metadata();
      const std::string name(in_.word());
      const int components = in_.count("the number of components");
      const int tuples = in_.count("the number of tuples");
      read_array(name, components, tuples, read_type());
    }
  }

  /// It ends at an empty line.
  void skip_metadata() {
    in_.word();
    in_.line();
    while (!in_.line().empty()) {
    }
  }

  bool read_data(const std::string& key) {
    static const std::map<std::string, int> widths{
        {"vectors", 3}, {"normals", 3}, {"tensors", 9}, {"global_ids", 1}, {"pedigree_ids", 1}};
    if (key == "point_data" || key == "cell_data") {
      arrays_ = key == "point_data" ? &grid_.point_data : &grid_.cell_data;
      tuples_ = in_.count("the number of values");
    } else if (key == "scalars") {
      read_scalars();
    } else if (widths.contains(key)) {
      const std::string name(in_.word());
      read_array(name, widths.at(key), tuples_, read_type());
    } else if (key == "lookup_table") {
      in_.word();
      const std::size_t colours = in_.count("the number of colours");
      read_values(4 * colours, {Scalar::Kind::natural, 1});
    } else if (key == "field") {
      read_field();
    } else if (key == "metadata") {
      skip_metadata();
    } else {
      return false;
    }
    return true;
  }

  Scanner in_;
  bool binary_ = false;
  Grid grid_;
  std::map<std::string, Grid::Array>* arrays_ = nullptr;  ///< null before any POINT_ or CELL_DATA
  int tuples_ = 0;
};

}  // namespace

Grid parse_vtk(std::string_view bytes, const std::string& name) {
  if (Scanner head(bytes, name); read_head(head)) return VtkReader(bytes, name).read();
  return VtkReader(decode_text(bytes, name), name).read();
}

}  // namespace polyrate
