#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/results/parameters.hpp"

namespace polyrate {

/// The names in braces in one argument of a command, in order. {{ and }} stand for braces.
/// @throws InputError, with no place, if a brace has no partner
[[nodiscard]] std::vector<std::string> placeholders_in(std::string_view argument);

/// Checks that each placeholder of an argument is one of the problem's parameters or one of
/// {mesh}, {level}, {k}, {q}, {h}, {output}, {output.vtu}, {problem.c}, {problem.f90},
/// {problem.py} and {problem.edp}.
/// @throws InputError, with no place, that names the nearest placeholder
void check_placeholders(std::string_view argument, const Parameters& parameters);

/// Checks that the program is told where to leave its result.
/// @throws InputError, with no place, if no argument holds {output} or {output.vtu}
void check_output_placeholder(const std::vector<std::string>& arguments);

/// The argument with each placeholder replaced by `value_of` its name. Values are not read again.
[[nodiscard]] std::string expand_placeholders(
    std::string_view argument, const std::function<std::string(const std::string&)>& value_of);

}  // namespace polyrate
