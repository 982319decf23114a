#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/mistakes.hpp"

namespace polyrate {

/// The longest YAML file that is read.
inline constexpr std::size_t most_yaml_bytes = std::size_t{1} << 20;

/// A YAML value with its place in the file. Aliases and `<<` are already resolved, and scalars
/// stay text, so that the reader of each key decides what they mean.
struct YamlNode {
  enum class Kind { empty, scalar, list, map };

  Kind kind = Kind::empty;
  Location where;               ///< of a scalar's first character, inside any quotes
  std::string text;             ///< of a scalar
  std::vector<YamlNode> items;  ///< of a list, or the values of a map in the file's order
  std::string key;              ///< if this is a value in a map
  Location key_where;
  bool aliased = false;  ///< this is a value of the outermost map, and an alias stands for it

  /// The value of `name` in a map, or null.
  [[nodiscard]] const YamlNode* find(std::string_view name) const;
};

/// Parses one document of decoded text. Duplicate keys, a second document and a formula split at
/// its comma inside braces go to `mistakes`.
/// @throws InputError on a syntax error, or past the limits on nesting and alias expansion
[[nodiscard]] YamlNode parse_yaml(std::string_view text, const std::string& name,
                                  Mistakes& mistakes);

/// The text of a scalar.
/// @throws InputError if the node is empty, a list or a map
[[nodiscard]] const std::string& scalar_of(const YamlNode& node);

/// The items of a list; any other node stands for a list of one.
/// @throws InputError if the node or the list is empty
[[nodiscard]] std::vector<const YamlNode*> items_of(const YamlNode& node);

/// The values of a map, each with its key.
/// @throws InputError if the node is no map
[[nodiscard]] const std::vector<YamlNode>& entries_of(const YamlNode& map);

/// Records each key of `map` that is not in `known`, with the nearest match.
/// @throws InputError if the node is no map
void check_keys(const YamlNode& map, const std::vector<std::string>& known, Mistakes& mistakes);

/// The value of a key that must be there.
/// @throws InputError if it is missing
[[nodiscard]] const YamlNode& required(const YamlNode& map, std::string_view key);

/// The text as a JSON string, with its quotes.
[[nodiscard]] std::string json_string(std::string_view text);

/// The node as JSON, which is also YAML. Equal content gives equal text.
[[nodiscard]] std::string to_json(const YamlNode& node);

}  // namespace polyrate
