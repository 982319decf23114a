#pragma once

#include <set>

#include "core/io/yaml/yaml.hpp"
#include "manufactured/equations/system_model.hpp"

namespace polyrate {

/// Whether a problem is written with `fields` and `equations`.
[[nodiscard]] bool describes_system(const YamlNode& problem);

/// A term of an equation, or one with a field in it from a sum within an equation or a helper.
/// Its value is multiplied by a variable of its own, which follows the parameters.
struct MarkedTerm {
  int region = 0;
  std::set<std::string> equations;  ///< those that it is part of
  std::string helper;               ///< where it is written, if not in the equation
  std::string text;
  Location where;
  bool outermost = false;
  bool in_list = false;  ///< it is written for one component of a list
};

/// Reads the keys of such a problem, as docs/equations.md lists them, and records every mistake.
/// The model is of use only if there was none.
/// @param marked if given, the terms are marked and listed there, in the order of their variables
[[nodiscard]] SystemModel read_system(const YamlNode& node, Mistakes& mistakes,
                                      std::vector<MarkedTerm>* marked = nullptr);

}  // namespace polyrate
