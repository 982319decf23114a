#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/yaml/yaml.hpp"

namespace polyrate {

/// A map of a suite, read key by key. A mistake under one key is recorded, and the other keys
/// are still read.
class Section {
 public:
  using Reader = std::function<void(const YamlNode&)>;

  /// Records each key that is not among `keys`, which come from schema_keys().
  /// @throws InputError if the node is no map
  Section(const YamlNode& map, const std::vector<std::string>& keys, Mistakes& mistakes);

  [[nodiscard]] const YamlNode& node() const { return map_; }
  [[nodiscard]] Mistakes& mistakes() const { return mistakes_; }
  [[nodiscard]] bool has(std::string_view key) const { return map_.find(key) != nullptr; }

  /// The place of a key's value, or of the map if the key is missing.
  [[nodiscard]] const Location& where(std::string_view key) const;

  /// Hands the key's value, if there is one, to `reader`. Returns whether it had no mistake.
  bool read(std::string_view key, const Reader& reader) const;

  /// As read(), but a missing key is a mistake.
  bool require(std::string_view key, const Reader& reader) const;

  /// Records the key as a mistake, if it is there: "'key' <reason>".
  void forbid(std::string_view key, std::string_view reason) const;

 private:
  const YamlNode& map_;
  Mistakes& mistakes_;
};

}  // namespace polyrate
