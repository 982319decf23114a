#pragma once

#include "studies/run/case.hpp"

namespace polyrate {

/// A CaseSolver that runs the study's outside program and reads the errors or the field that it
/// leaves. Its mesh, problem data, result and log are kept in the folder `job.stem`.
/// @pre job.study.command is set
/// @throws SolveError if the program fails, outruns its time limit or leaves no usable result
void run_command_case(const Case& job, CaseResult& result);

}  // namespace polyrate
