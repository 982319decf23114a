#pragma once

#include <string>
#include <vector>

#include "manufactured/export/language.hpp"
#include "manufactured/export/languages/routine.hpp"

namespace polyrate {

/// How one programming language writes a file of routines. Strings with {} are patterns.
struct Dialect {
  Notation notation;
  std::string comment;
  std::string prologue;
  std::string parameter;  ///< for the name and the value
  std::string interlude;  ///< between the parameters and the routines
  std::string epilogue;
  /// A name that is legal in the language, from one in snake_case.
  std::string (*routine_name)(const std::string&) = [](const std::string& name) { return name; };
  /// A parameter's name, with a prefix that sets it apart from every keyword and library name.
  std::string (*parameter_name)(const std::string&) = [](const std::string& name) {
    return "p_" + name;
  };
  std::string (*write)(const Routine&) = nullptr;
  /// A call of the routine with its own arguments.
  std::string (*call)(const Routine&) = plain_call;
  /// If set, each component is a routine of its own, and this gives the whole from their calls.
  std::string (*group)(const Routine&, const std::vector<std::string>& calls) = nullptr;
  bool ignores_case = false;
  /// A routine may branch on a value that it has from the point: not so for symbols or arrays.
  bool branches_on_points = true;
};

[[nodiscard]] Dialect c_dialect();
[[nodiscard]] Dialect cpp_dialect();
[[nodiscard]] Dialect freefem_dialect();
[[nodiscard]] Dialect fortran_dialect();
[[nodiscard]] Dialect python_dialect();
[[nodiscard]] Dialect ufl_dialect();
[[nodiscard]] Dialect julia_dialect();
[[nodiscard]] Dialect matlab_dialect();

/// @pre the language is neither LaTeX nor muParser's
[[nodiscard]] Dialect dialect_of(Language language);

}  // namespace polyrate
