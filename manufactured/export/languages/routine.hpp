#pragma once

#include <functional>
#include <string>
#include <vector>

#include "manufactured/export/languages/listing.hpp"

namespace polyrate {

/// One way through a routine. The last has no test and is taken if no other is.
struct Branch {
  std::vector<std::string> tests;  ///< such as "i == 0"; all must hold
  Listing listing;                 ///< with a result for each entry
  bool forwards = false;           ///< its one result is a call that gives all the entries
};

/// A function of exported code. Its arguments are the integers, the point, t and the normal.
struct Routine {
  std::string name;
  std::string comment;
  std::vector<std::string> integers;
  std::vector<std::string> point;
  bool of_time = false;
  std::vector<std::string> normal;
  bool returns_integer = false;  ///< its result is a whole real number, to be converted
  Extents extents;
  std::vector<Branch> branches;

  /// The arguments that are not integers.
  [[nodiscard]] std::vector<std::string> reals() const;

  /// All of them between commas, each after the text for its type.
  [[nodiscard]] std::string arguments(std::string_view integer = "",
                                      std::string_view real = "") const;
};

/// "NAME(ARGUMENTS)"
[[nodiscard]] std::string plain_call(const Routine& routine);

/// The patterns of the statements in a routine's body.
struct Statements {
  std::string_view indent;
  std::string_view both;  ///< between two tests
  std::string_view open;
  std::string_view close;
  std::string_view number;
  std::string_view condition;
  std::string_view result;
  std::string_view leave;  ///< after a result, if that does not leave the routine
  /// The lines that give a vector or a tensor from its entries.
  std::function<std::vector<std::string>(const std::vector<std::string>&)> entries;
};

/// The statements of a routine, indented `depth` times.
[[nodiscard]] std::string routine_body(const Routine& routine, const Statements& statements,
                                       int depth);

/// The lines of `text`, those after the first indented by `hang` spaces.
[[nodiscard]] std::vector<std::string> hanging_lines(std::string_view text, int hang = 4);

}  // namespace polyrate
