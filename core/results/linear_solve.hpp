#pragma once

#include <string>

namespace polyrate {

/// How the global system of a case was solved.
struct LinearSolve {
  std::string solver;    ///< "direct" or "multigrid"; empty if it is not known
  int iterations = 0;    ///< of multigrid, also where it gave up
  std::string fallback;  ///< why multigrid gave way to the direct solver, if it did
};

}  // namespace polyrate
