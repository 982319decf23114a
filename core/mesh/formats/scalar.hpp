#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

namespace polyrate {

/// How a number is stored in a binary file.
struct Scalar {
  enum class Kind { integer, natural, real };

  Kind kind = Kind::real;
  std::size_t size = 8;  ///< in bytes: 1, 2, 4 or 8
  bool big_endian = false;

  /// @pre `bytes` holds `size` of them
  [[nodiscard]] double read(const char* bytes) const;
  /// As many as the bytes hold whole.
  [[nodiscard]] std::vector<double> read_all(std::string_view bytes) const;
  [[nodiscard]] bool is_single() const { return kind == Kind::real && size == 4; }
};

/// The type that VTK calls so in either of its formats, such as "Float64" or "unsigned_int".
[[nodiscard]] std::optional<Scalar> vtk_scalar(std::string_view name, bool big_endian);

/// A number as C or Fortran writes it, NaN and infinity included; empty if the word is none.
[[nodiscard]] std::optional<double> parse_real(std::string_view word);

/// The value as an int; empty if it has a fraction or is out of range.
[[nodiscard]] std::optional<int> whole_number(double value);

/// Appends the numbers of a text, between which there are blanks.
/// @throws InputError, with no place, at a word that is no number
void append_reals(std::string_view text, std::vector<double>& numbers);

/// @throws InputError, with no place, unless every value is a whole number
[[nodiscard]] std::vector<int> whole_numbers(const std::vector<double>& values,
                                             std::string_view what);

}  // namespace polyrate
