#pragma once

#include "studies/python/binding/caller.hpp"
#include "studies/python/binding/values.hpp"
#include "studies/solvers/solver.hpp"

namespace polyrate::python {

/// Hands each case to a Python function, which solver.py has wrapped.
class PythonSolver : public Solver {
 public:
  /// @param function takes and gives a dict; its SolveError fails the case
  /// @param note is called on the caller's thread
  /// @pre all three outlive the solver
  PythonSolver(Caller& caller, py::handle function, py::handle note)
      : caller_(caller), function_(function), note_(note) {}

  [[nodiscard]] Answer solve(const Case& c, const CaseMesh& on, const std::filesystem::path& stem,
                             Stopwatch& clock) override;

 private:
  [[nodiscard]] Answer ask(const Case& c, const CaseMesh& on) const;
  void settle_own_norms(const Case& c, Answer& answer) const;

  Caller& caller_;
  py::handle function_;
  py::handle note_;
};

}  // namespace polyrate::python
