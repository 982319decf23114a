#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// The placeholder of the problem as source code, in the order of Language.
inline constexpr std::array<std::string_view, language_names.size()> problem_files{
    "problem.c",   "problem.f90", "problem.py", "problem.tex", "problem.edp",
    "problem.hpp", "problem.ufl", "problem.jl", "problem.m",   "problem.txt"};

/// Where a program may leave a field; the first that exists counts.
inline constexpr std::array<std::string_view, 3> field_files{"output.vtu", "output.pvtu",
                                                             "output.pvd"};

/// Gives the text for a placeholder's name. It is not read again.
using PlaceholderValue = std::function<std::string(const std::string& name)>;

/// One argument of a command with each name in braces replaced. {{ and }} stand for braces.
/// @throws InputError, with no place, if a brace has no partner
[[nodiscard]] std::string expand_placeholders(std::string_view argument,
                                              const PlaceholderValue& value_of);

/// The same for an input file, which has braces of its own: only {name} is replaced, ${name} is
/// kept, and {{name}} gives {name}.
/// @throws InputError from `value_of`, with the line
[[nodiscard]] std::string expand_template(const Template& file, const PlaceholderValue& value_of);

/// @pre the study has its problem, its mesh, its time steps and its templates
/// @throws InputError, with no place, naming the key that the placeholder needs or the nearest one
void check_placeholder(const std::string& name, const StudyPlan& study);

}  // namespace polyrate
