#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/gate/gate.hpp"

namespace polyrate {

/// An argument of a subcommand. Described as data, so that only one file includes the parser.
struct Option {
  enum class Kind { flag, value, repeated, required };
  /// The values that a shell offers. Without them it offers what the placeholder says: a FILE, a
  /// DIR or one of a|b|c, and for a positional argument a file.
  struct Choices {
    std::vector<std::string> (*names)() = nullptr;
    bool or_file = false;
  };

  std::string names;  ///< "-o,--output", or "SUITE" for a positional argument
  Kind kind = Kind::value;
  std::string placeholder;  ///< for the value in the help, such as "DIR"
  std::string help;
  Choices choices;

  [[nodiscard]] bool is_positional() const { return !names.starts_with('-'); }
  /// Each of `names`.
  [[nodiscard]] std::vector<std::string> spellings() const;
};

/// What the user typed, by the last of each option's names: "--output", "SUITE".
struct Arguments {
  std::map<std::string, std::vector<std::string>> given;
  std::vector<std::string> command_line;

  [[nodiscard]] bool has(const std::string& name) const { return given.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name, const std::string& fallback = "") const;

  /// Numbers may be formulas such as 1/3.
  /// @throws InputError naming the option
  [[nodiscard]] std::optional<double> number(const std::string& name) const;
  [[nodiscard]] std::optional<int> count(const std::string& name, int least, int most) const;
};

struct Subcommand {
  std::string name;
  std::string summary;
  std::string example;  ///< a whole command line
  std::vector<Option> options;
  /// Prints results to stdout, and progress and warnings to stderr.
  /// @throws InputError, SolveError, WriteError
  std::function<ExitStatus(const Arguments&)> action;
};

/// The whole command line. The parser, the help, the manual page and the completions all come from
/// it.
struct CommandLine {
  std::string summary;
  std::string example;
  std::vector<std::string> exit_statuses;  ///< what each means, from 0
  std::vector<Subcommand> subcommands;

  [[nodiscard]] std::vector<std::string> subcommand_names() const;
};

}  // namespace polyrate
