#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/results/parameters.hpp"

namespace polyrate {

/// Finds named numbers among other text, as a program prints them: a name followed by its number,
/// or a row of names above rows of numbers. Of several rows the last counts, but only if a column
/// `time` or `t` grows down them. A lone number is the one that is needed, if only one is.
/// @param needed the names of the study's columns; `h` and `dofs` are sought too
/// @param name the file's name, for errors
/// @throws InputError if a name has two different numbers
[[nodiscard]] Parameters find_printed_numbers(std::string_view text,
                                              const std::vector<std::string>& needed,
                                              const std::string& name);

}  // namespace polyrate
