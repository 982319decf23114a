#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "studies/solvers/solver.hpp"

namespace polyrate {

/// Has a function of the caller solve the study. A column named `l2_projection` or `energy` then
/// holds the nearest norm that any field has.
/// @pre its plan was loaded for a callback
/// @throws InputError for a study that needs the built-in solver, or has a command
void hand_over_to_callback(StudyPlan& study, std::function<std::unique_ptr<Solver>()> make);

/// Gives each column the number of its name, which counts in place of the answer's fields.
/// @throws SolveError if a column then has neither
void take_numbers(const std::map<std::string, double>& values, const Case& c, Answer& answer);

}  // namespace polyrate
