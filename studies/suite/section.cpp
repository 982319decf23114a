#include "studies/suite/section.hpp"

#include <fmt/format.h>

namespace polyrate {

Section::Section(const YamlNode& map, const std::vector<std::string>& keys, Mistakes& mistakes)
    : map_(map), mistakes_(mistakes) {
  check_keys(map, keys, mistakes);
}

const Location& Section::where(std::string_view key) const {
  return has(key) ? map_.find(key)->where : map_.where;
}

bool Section::read(std::string_view key, const Reader& reader) const {
  return !has(key) || require(key, reader);
}

bool Section::require(std::string_view key, const Reader& reader) const {
  const std::size_t before = mistakes_.count();
  mistakes_.attempt(where(key), [&] { reader(required(map_, key)); });
  return mistakes_.count() == before;
}

void Section::forbid(std::string_view key, std::string_view reason) const {
  if (has(key)) mistakes_.add(map_.find(key)->key_where, fmt::format("'{}' {}", key, reason));
}

}  // namespace polyrate
