#pragma once

#include "studies/solvers/solver.hpp"

namespace polyrate {

/// What a program left in the case's folder, or printed if it was given no {output}. With both
/// fields and numbers, the fields count for every column that they can give.
/// @return empty if it left nothing
/// @throws InputError if what it left cannot be used, or lacks a column
[[nodiscard]] std::optional<Answer> read_answer(const Case& c, const CaseMesh& on,
                                                const std::filesystem::path& folder,
                                                const std::filesystem::path& printed);

}  // namespace polyrate
