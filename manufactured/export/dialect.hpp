#pragma once

#include <string>
#include <vector>

#include "manufactured/formula/listing.hpp"
#include "manufactured/problems/definition.hpp"

namespace polyrate {

/// One way through a routine. The last has no test and is taken if no other is.
struct Branch {
  std::vector<std::string> tests;  ///< such as "i == 0"; all must hold
  Listing listing;                 ///< with one result
};

/// A function of exported code.
struct Routine {
  std::string name;
  std::string comment;
  std::vector<std::string> integers;  ///< its first arguments
  std::vector<std::string> reals;     ///< and the rest
  bool returns_integer = false;       ///< its result is a whole real number, to be converted
  std::vector<Branch> branches;
};

/// How one programming language writes a file of routines. Strings with {} are patterns.
struct Dialect {
  Notation notation;
  std::string comment;
  std::string prologue;
  std::string parameter;  ///< for the name and the value
  std::string interlude;  ///< between the parameters and the routines
  std::string epilogue;
  /// A name that is legal in the language, from one in snake_case.
  std::string (*routine_name)(const std::string&) = nullptr;
  /// A parameter's name, with a prefix that sets it apart from every keyword and library name.
  std::string (*parameter_name)(const std::string&) = nullptr;
  std::string (*write)(const Routine&) = nullptr;
};

/// @pre the language is not LaTeX
[[nodiscard]] Dialect dialect_of(Language language);

}  // namespace polyrate
