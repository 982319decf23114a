#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/results/remark.hpp"

namespace polyrate {

/// Keeps account of the lines of a file that are no rows.
class StrayLines {
 public:
  void add(int line, Remark::Kind kind, const std::string& reason);

  /// A line of other text, which is only `left_out` if it has a number like an error.
  /// @param among_rows whether a row stands above it
  /// @throws InputError if it stands among rows and tells of a crash, so that levels may be missing
  void add_text(std::string_view text, const Location& where, bool among_rows);

  /// One for each reason, with its lines.
  [[nodiscard]] std::vector<Remark> remarks() const;

 private:
  std::map<std::pair<Remark::Kind, std::string>, std::vector<int>> lines_;
};

/// The parts of a text between any of `breaks`, trimmed, without the empty ones.
[[nodiscard]] std::vector<std::string_view> parts_of(std::string_view text,
                                                     std::string_view breaks);

/// Every line of a text, the empty ones too.
[[nodiscard]] std::vector<std::string_view> text_lines(std::string_view text);

}  // namespace polyrate
