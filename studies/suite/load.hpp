#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// The suite in a file or, if there is no such file, the built-in suite of that name.
/// @param callback whether a function of the caller will solve the cases
/// @throws InputError with a line for each mistake
[[nodiscard]] Plan load_suite(const std::string& name_or_path, bool callback = false);

/// The suite in `text`, in any encoding that decode_text() reads.
/// @param name the file's name, for errors
/// @param folder what the suite's paths are relative to
/// @throws InputError with a line for each mistake
[[nodiscard]] Plan parse_suite(std::string_view text, const std::string& name,
                               const std::filesystem::path& folder, bool callback = false);

/// A problem as the suite or file of problems at `path` sees it. Studies are not read.
/// @throws InputError with a line for each mistake, or with the nearest name
[[nodiscard]] std::shared_ptr<const ProblemDefinition> load_problem(
    const std::filesystem::path& path, const std::string& name);

/// The systems of equations that a file defines or includes.
struct SystemsOfFile {
  std::vector<std::shared_ptr<const ProblemDefinition>> systems;
  bool stand_alone = false;  ///< there are some, and the file has no studies
};

/// A suite's mistakes are left for load_suite() to report.
/// @throws InputError with a line for each mistake in a file of problems
[[nodiscard]] SystemsOfFile load_systems(const std::filesystem::path& path);

struct BuiltinSuite {
  std::string name;
  std::string title;
};

/// Sorted by name.
[[nodiscard]] std::vector<BuiltinSuite> builtin_suites();

}  // namespace polyrate
