#include "studies/cli/commands/derive_command.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/output_file.hpp"
#include "studies/cli/problem_arguments.hpp"

namespace polyrate {
namespace {

Language language_named(const std::string& name) {
  // In the order of the enumeration.
  const std::vector<std::string> names{"c", "fortran", "python", "latex", "freefem"};
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError("--to: " + unknown_name("language", name, names));
  return static_cast<Language>(found - names.begin());
}

ExitStatus derive(const Arguments& arguments) {
  const Language language = language_named(arguments.text("--to"));
  const auto [problem, parameters] = chosen_problem(arguments, arguments.text("PROBLEM"));
  const std::string text = problem->derive(language, parameters);
  if (const std::string file = arguments.text("--output", "-"); file != "-") {
    write_file(file, text);
  } else {
    fmt::print("{}", text);
  }
  return ExitStatus::passed;
}

}  // namespace

Subcommand derive_command() {
  using Kind = Option::Kind;
  return {"derive",
          "Write a problem's u, gradient, a, f and jumps as source code or LaTeX",
          "polyrate derive line-interface --to c --set lambda=1e3 -o problem.c",
          {{"PROBLEM", Kind::required, "", "A built-in problem, or one in the file of --from"},
           {"--to", Kind::required, "LANGUAGE", "c, fortran, python, freefem or latex"},
           from_option(),
           set_option(),
           {"-o,--output", Kind::value, "FILE", "Where to write (default standard output)"}},
          derive};
}

}  // namespace polyrate
