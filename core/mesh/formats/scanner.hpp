#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/formats/scalar.hpp"

namespace polyrate {

/// Reads the words, lines and binary numbers of a mesh file. `what` says what is expected, as in
/// "a coordinate"; where it is not there, an InputError names the line and the column.
class Scanner {
 public:
  /// @param comments whether "#" starts a comment
  /// @pre the bytes outlive the scanner
  Scanner(std::string_view bytes, std::string file, bool comments = false)
      : bytes_(bytes), file_(std::move(file)), comments_(comments) {}

  /// The next word; empty at the end of the file.
  std::string_view word();
  [[nodiscard]] std::string_view peek();
  /// The next word must be this one, in either case.
  void expect(std::string_view keyword);

  [[nodiscard]] bool at_line_end();
  /// The rest of the line, without the blanks around it.
  std::string_view line();
  /// Moves past the next `marker`.
  void skip_past(std::string_view marker);
  void skip(std::size_t bytes);
  [[nodiscard]] std::string_view rest() const { return bytes_.substr(next_); }

  /// Each reads a word, or else a binary number of the type `stored`.
  double real(std::string_view what, std::optional<Scalar> stored = {});
  int integer(std::string_view what, std::optional<Scalar> stored = {});
  /// A count of any size.
  int size(std::string_view what);
  /// A count of things that are still to come, so at most the bytes that are left.
  int count(std::string_view what, std::optional<Scalar> stored = {});

  /// An error at what was read last.
  [[nodiscard]] InputError error(std::string_view message) const;
  [[nodiscard]] InputError expected(std::string_view what) const;

 private:
  void skip_blanks(bool line_ends);

  std::string_view bytes_;
  std::string file_;
  bool comments_;
  std::size_t start_ = 0;  ///< of what was read last
  std::size_t next_ = 0;
};

}  // namespace polyrate
