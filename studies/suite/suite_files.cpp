#include "studies/suite/suite_files.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/input_file.hpp"

namespace polyrate {

const EmbeddedFile* find_builtin_suite_file(std::string_view name) {
  for (const EmbeddedFile& file : builtin_suite_files()) {
    if (file.name == name) return &file;
  }
  return nullptr;
}

std::filesystem::path SuiteFiles::folder() const {
  return folder_ && !folder_->empty() ? *folder_ : ".";
}

std::filesystem::path SuiteFiles::path_of(const YamlNode& node) const {
  const std::filesystem::path base = folder_.value_or("");
  std::filesystem::path path = base / scalar_of(node);
  std::error_code failure;
  if (!std::filesystem::exists(path, failure)) {
    // A suite from Windows may separate its folders by backslashes.
    std::string slashed = node.text;
    std::replace(slashed.begin(), slashed.end(), '\\', '/');
    path = base / slashed;
  }
  const auto status = std::filesystem::status(path, failure);
  if (std::filesystem::is_regular_file(status)) return path;
  if (failure) {
    throw InputError(node.where,
                     fmt::format("cannot read '{}': {}. Paths are relative to the suite's folder.",
                                 path.string(), failure.message()));
  }
  throw InputError(
      node.where,
      fmt::format("'{}' is {}, but a file is needed", path.string(),
                  std::filesystem::is_directory(status) ? "a folder" : "a device or a pipe"));
}

const CsvTable& SuiteFiles::table_of(const YamlNode& node) {
  const EmbeddedFile* builtin = folder_ ? nullptr : find_builtin_suite_file(scalar_of(node));
  const std::string name = builtin != nullptr ? node.text : path_of(node).string();
  if (!tables_.contains(name)) {
    const std::string bytes =
        builtin != nullptr ? std::string(builtin->text) : read_bytes(name, most_csv_bytes);
    tables_.emplace(name, parse_csv(decode_text(bytes, name), name));
  }
  return tables_.at(name);
}

}  // namespace polyrate
