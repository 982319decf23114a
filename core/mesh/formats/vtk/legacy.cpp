// Legacy VTK: every kind of data set, as text or big-endian binary.

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scanner.hpp"
#include "core/mesh/formats/vtk/datasets.hpp"
#include "core/mesh/formats/vtk/polyhedra.hpp"

namespace polyrate {
namespace {

constexpr Scalar vtk_byte{Scalar::Kind::natural, 1};

/// Reads the three lines that open a file, and says whether they declare it binary.
bool read_head(Scanner& in) {
  if (in.word() != "#" || lower_case(in.word()) != "vtk") return false;
  in.line();
  in.line();
  return lower_case(in.word()) == "binary";
}

/// A name has "%20" for a space.
std::string unescaped(std::string_view word) {
  std::string name;
  for (std::size_t i = 0; i < word.size(); ++i) {
    unsigned code = 0;
    const char* const digits = word.data() + i + 1;
    const bool escape = word[i] == '%' && i + 2 < word.size() &&
                        std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    name += escape ? static_cast<char>(code) : word[i];
    if (escape) i += 2;
  }
  return name;
}

class LegacyVtkReader {
 public:
  LegacyVtkReader(std::string_view bytes, const MeshFile& file)
      : in_(bytes, file.name), reading_(file.reading) {}

  Grid read() && {
    if (!in_.peek().starts_with('#')) in_.expect("# vtk DataFile Version");
    binary_ = read_head(in_);
    in_.expect("DATASET");
    const std::string kind = lower_case(in_.word());
    constexpr std::array kinds{"unstructured_grid", "polydata", "structured_grid",
                               "structured_points", "rectilinear_grid"};
    if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) {
      throw in_.expected("a kind of data set, such as UNSTRUCTURED_GRID");
    }
    read_sections();
    if (kind == "polydata") {
      add_poly_data(grid_, poly_data_);
    } else if (kind == "unstructured_grid") {
      add_cells(grid_, without_face_streams(grid_, std::move(cells_)));
    } else {
      add_structure(kind);
    }
    return std::move(grid_);
  }

 private:
  void read_sections() {
    bool skipping = false;
    while (!in_.peek().empty()) {
      const std::string_view word = in_.word();
      const std::string key = lower_case(word);
      if (read_geometry(key) || read_structure(key) || read_data(key)) {
        skipping = false;
        continue;
      }
      // Only in text does the end of an unknown section show.
      if (!skipping && (binary_ || key[0] < 'a' || key[0] > 'z' || parse_real(key))) {
        throw in_.expected("a section such as CELLS");
      }
      if (!skipping) {
        grid_.cells.repairs.push_back(
            {fmt::format("passed over the unknown section {:?}.", word.substr(0, 40))});
      }
      skipping = true;
      in_.line();
    }
  }

  void add_structure(const std::string& kind) {
    claim_lattice(lattice_, reading_);
    for (int axis = 0; axis < 3; ++axis) {
      if (kind == "structured_points") {
        axes_[axis] = even_steps(origin_[axis], spacing_[axis], first_[axis], lattice_[axis]);
      } else if (kind == "rectilinear_grid" && std::ssize(axes_[axis]) != lattice_[axis]) {
        throw InputError("the COORDINATES do not match the DIMENSIONS");
      }
    }
    if (kind != "structured_grid") add_product_points(grid_, axes_);
    add_lattice_cells(grid_, lattice_);
  }

  Scalar type_named(std::string_view word) {
    if (const auto type = vtk_scalar(word, true)) return *type;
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

  std::vector<double> read_coordinates(std::size_t each) {
    const std::size_t count = in_.count("the number of points");
    const Scalar type = type_named(in_.word());
    grid_.single_precision |= type.is_single();
    components_ = static_cast<int>(each);
    return read_values(each * count, type);
  }

  std::vector<int> read_indices(std::size_t count, Scalar type = {Scalar::Kind::integer, 4, true}) {
    return whole_numbers(read_values(count, type), "a list of cells");
  }

  VtkCells read_cells() {
    const int count = in_.count("the number of cells");
    const int size = in_.count("the length of the list of cells");
    VtkCells cells;
    auto& [ends, nodes] = cells;
    components_ = 1;
    if (lower_case(in_.peek()) == "offsets") {
      in_.word();
      ends = read_indices(count, type_named(in_.word()));
      if (!ends.empty()) ends.erase(ends.begin());
      skip_any_metadata();
      in_.expect("CONNECTIVITY");
      nodes = read_indices(size, type_named(in_.word()));
      return cells;
    }
    const std::vector<int> list = read_indices(size);
    for (auto next = list.begin(); next != list.end(); next += *next + 1) {
      if (*next < 0 || *next >= list.end() - next) {
        throw in_.error(fmt::format("cell {} runs past the list of cells", ends.size()));
      }
      nodes.insert(nodes.end(), next + 1, next + 1 + *next);
      ends.push_back(static_cast<int>(nodes.size()));
    }
    return cells;
  }

  bool read_geometry(const std::string& key) {
    static const std::map<std::string, int> parts{
        {"vertices", 0}, {"lines", 1}, {"polygons", 2}, {"triangle_strips", 3}};
    if (key == "points") {
      add_points(grid_, read_coordinates(3));
    } else if (key == "cells") {
      cells_ = read_cells();
    } else if (key == "cell_types") {
      grid_.types = read_indices(in_.count("the number of cells"));
    } else if (parts.contains(key)) {
      VtkCells& part = poly_data_[parts.at(key)];
      if (!part.ends.empty()) throw in_.error("this section is given twice");
      part = read_cells();
    } else {
      return false;
    }
    return true;
  }

  bool read_structure(const std::string& key) {
    if (key == "dimensions") {
      for (int& count : lattice_) count = in_.integer("a number of points");
    } else if (key == "extent") {
      for (int axis = 0; axis < 3; ++axis) {
        first_[axis] = in_.integer("the first index");
        lattice_[axis] = whole_number(in_.real("the last index") - first_[axis] + 1).value_or(0);
      }
    } else if (key == "origin" || key == "spacing" || key == "aspect_ratio") {
      for (double& value : key == "origin" ? origin_ : spacing_) value = in_.real("a length");
    } else if (key == "x_coordinates" || key == "y_coordinates" || key == "z_coordinates") {
      axes_[key[0] - 'x'] = read_coordinates(1);
    } else if (key == "direction") {
      throw in_.error("a turned image is not read from a legacy file. Save it as .vti.");
    } else {
      return false;
    }
    return true;
  }

  /// In binary, the top two bits of a string's length say how many bytes that has.
  void skip_strings(std::size_t count, bool as_lines) {
    in_.line();
    for (; count > 0; --count) {
      if (in_.rest().empty()) throw in_.error("the file ends within an array of strings");
      if (as_lines) {
        in_.line();
        continue;
      }
      const auto first = static_cast<unsigned>(in_.integer("a string's length", vtk_byte));
      std::size_t length = first & 63U;
      for (unsigned left = 8U >> (first >> 6U); left > 1; --left) {
        length = length << 8U | static_cast<unsigned>(in_.integer("a string's length", vtk_byte));
      }
      in_.skip(length);
    }
  }

  void read_array(std::string_view word, int components, std::size_t tuples,
                  std::string_view type) {
    const std::string kind = lower_case(type);
    const std::size_t count = tuples * components;
    components_ = components;
    if (kind == "string" || kind == "utf8_string" || kind == "variant") {
      return skip_strings(count, !binary_ || kind == "variant");
    }
    if (kind == "bit") {
      read_values(binary_ ? (count + 7) / 8 : count, vtk_byte);
      return;
    }
    Grid::Array array{components, read_values(count, type_named(type))};
    const std::string name = unescaped(word);
    if (arrays_ != nullptr && components > 0 &&
        is_needed(reading_, name, components, arrays_ == &grid_.cell_data)) {
      (*arrays_)[name] = std::move(array);
    }
  }

  void read_scalars() {
    const std::string_view name = in_.word();
    const std::string_view type = in_.word();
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
      skip_any_metadata();
      const std::string_view name = in_.word();
      if (name == "NULL_ARRAY") continue;
      const int components = in_.count("the number of components");
      const int tuples = in_.size("the number of tuples");
      read_array(name, components, tuples, in_.word());
    }
  }

  void skip_any_metadata() {
    if (lower_case(in_.peek()) != "metadata") return;
    in_.word();
    skip_metadata();
  }

  /// It ends at an empty line, but the name of a component may be one too.
  void skip_metadata() {
    in_.line();
    for (std::string_view line = in_.line(); !line.empty(); line = in_.line()) {
      if (lower_case(line) != "component_names") continue;
      for (int i = 0; i < components_ && !in_.rest().empty(); ++i) in_.line();
    }
  }

  bool read_data(const std::string& key) {
    static const std::map<std::string, int> widths{
        {"vectors", 3},    {"normals", 3},      {"tensors", 9},   {"tensors6", 6},
        {"global_ids", 1}, {"pedigree_ids", 1}, {"edge_flags", 1}};
    if (key == "point_data" || key == "cell_data") {
      arrays_ = key == "point_data" ? &grid_.point_data : &grid_.cell_data;
      tuples_ = in_.size("the number of values");
    } else if (key == "scalars") {
      read_scalars();
    } else if (widths.contains(key) || key == "texture_coordinates") {
      const std::string_view name = in_.word();
      const int width = widths.contains(key) ? widths.at(key) : in_.count("a dimension");
      read_array(name, width, tuples_, in_.word());
    } else if (key == "lookup_table" || key == "color_scalars") {
      in_.word();
      components_ = in_.count("a number of colours");
      read_values(components_ * (key == "lookup_table" ? 4 : tuples_), vtk_byte);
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
  MeshReading& reading_;
  bool binary_ = false;
  Grid grid_;
  VtkCells cells_;
  PolyData poly_data_;
  Lattice lattice_{};
  std::array<int, 3> first_{};
  std::array<double, 3> origin_{};
  std::array<double, 3> spacing_{1, 1, 1};
  std::array<std::vector<double>, 3> axes_;
  Grid::Arrays* arrays_ = nullptr;  ///< null before any POINT_DATA or CELL_DATA
  std::size_t tuples_ = 0;
  int components_ = 0;  ///< of the array that was read last
};

}  // namespace

Grid parse_vtk_legacy(const MeshFile& file) {
  if (Scanner head(file.bytes, file.name); read_head(head)) {
    return LegacyVtkReader(file.bytes, file).read();
  }
  return LegacyVtkReader(file.text(), file).read();
}

}  // namespace polyrate
