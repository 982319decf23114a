#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/errors.hpp"

namespace polyrate {

/// The text of a YAML file, for turning the parser's byte offsets into places that an editor
/// shows: columns count characters. The text must outlive this object.
class YamlSource {
 public:
  /// @param name the file's name, for places
  YamlSource(std::string_view text, std::string name);

  /// The line and column of the byte at `offset`.
  [[nodiscard]] Location at(std::size_t offset) const;

  /// The first character of the scalar at `offset`, past its anchor, tag, quote or block header.
  [[nodiscard]] Location scalar_at(std::size_t offset) const;

  /// Whether a place from scalar_at() is inside quotes.
  [[nodiscard]] bool follows_quote(const Location& where) const;

  /// Whether the value at `offset` starts with "! ", which the parser drops.
  [[nodiscard]] bool has_lone_tag(std::size_t offset) const;

  /// The parser's `complaint`, with its likely cause.
  [[nodiscard]] InputError syntax_error(std::size_t offset, const std::string& complaint) const;

 private:
  std::string_view text_;
  std::string name_;
  std::vector<int> line_starts_;  ///< in characters
  std::vector<int> characters_;   ///< how many start before each offset
};

}  // namespace polyrate
