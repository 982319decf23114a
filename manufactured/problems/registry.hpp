#pragma once

#include <memory>
#include <string>
#include <vector>

#include "manufactured/problems/definition.hpp"

namespace polyrate {

/// The built-in problems and those that the program has registered, sorted by name.
[[nodiscard]] std::vector<std::shared_ptr<const ProblemDefinition>> problems();

/// Their names, without the cost of parsing them.
[[nodiscard]] std::vector<std::string> problem_names();

/// Parses only the problem that is asked for. Thread-safe, as is all of the registry.
/// @throws InputError with the nearest name
[[nodiscard]] std::shared_ptr<const ProblemDefinition> find_problem(const std::string& name);

/// @throws InputError if the name is taken
void register_problem(ProblemDefinition problem);

}  // namespace polyrate
