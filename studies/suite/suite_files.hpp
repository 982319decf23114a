#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "core/io/csv.hpp"
#include "core/io/embedded_file.hpp"
#include "core/io/yaml/yaml.hpp"

namespace polyrate {

/// The files of studies/suites. The build writes this function.
std::span<const EmbeddedFile> builtin_suite_files();

/// The built-in file of this name, or null.
[[nodiscard]] const EmbeddedFile* find_builtin_suite_file(std::string_view name);

/// The files that a suite names.
class SuiteFiles {
 public:
  /// @param folder what paths are relative to; a built-in suite has none
  explicit SuiteFiles(std::optional<std::filesystem::path> folder) : folder_(std::move(folder)) {}

  [[nodiscard]] std::filesystem::path folder() const;

  /// The path in a scalar.
  /// @throws InputError unless it names an ordinary file
  [[nodiscard]] std::filesystem::path path_of(const YamlNode& node) const;

  /// The table in the file that a scalar names. Each file is read once.
  /// @throws InputError
  [[nodiscard]] const CsvTable& table_of(const YamlNode& node);

  /// Those that have been read, by path.
  [[nodiscard]] const std::map<std::string, CsvTable>& tables() const { return tables_; }

 private:
  std::optional<std::filesystem::path> folder_;
  std::map<std::string, CsvTable> tables_;
};

}  // namespace polyrate
