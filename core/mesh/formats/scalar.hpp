#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace polyrate {

/// How a number is stored in a binary file.
struct Scalar {
  enum class Kind { integer, natural, real };

  Kind kind = Kind::real;
  std::size_t size = 8;  ///< in bytes: 1, 2, 4 or 8
  bool big_endian = false;

  /// @pre `bytes` holds `size` of them
  [[nodiscard]] double read(const char* bytes) const;
};

/// The type that VTK calls so in either of its formats, such as "Float64" or "unsigned_int".
[[nodiscard]] std::optional<Scalar> vtk_scalar(std::string_view name, bool big_endian);

/// A number as C or Fortran writes it, NaN and infinity included; empty if the word is none.
[[nodiscard]] std::optional<double> parse_real(std::string_view word);

/// The value as an int; empty if it has a fraction or is out of range.
[[nodiscard]] std::optional<int> whole_number(double value);

}  // namespace polyrate
