#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "studies/plan/case.hpp"

namespace polyrate {

/// The files in a case's folder that a program may leave its numbers in; the first that exists
/// counts.
inline constexpr std::array<std::string_view, 2> number_files{"output.txt", "output.csv"};

/// The program and its arguments for one case. Every file that they name is written to the folder,
/// and the results of an earlier run are removed from it.
/// @pre the folder exists, and its path is absolute
[[nodiscard]] std::vector<std::string> prepare_case(const Case& c, const CaseMesh& on,
                                                    const std::filesystem::path& folder);

}  // namespace polyrate
