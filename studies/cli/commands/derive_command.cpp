#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/output_file.hpp"
#include "manufactured/formula/number.hpp"
#include "manufactured/problems/registry.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/problem_arguments.hpp"

namespace polyrate {
namespace {

std::vector<std::string> known_languages() {
  return {language_names.begin(), language_names.end()};
}

Language language_named(const std::string& name) {
  const std::vector<std::string> names = known_languages();
  const auto found = std::find(names.begin(), names.end(), name == "c++" ? "cpp" : name);
  if (found == names.end()) throw InputError("--to: " + unknown_name("language", name, names));
  return static_cast<Language>(found - names.begin());
}

/// "x=0.1,y=atan2(1,2)": a comma within brackets is the formula's.
Parameters point_named(const std::string& text, const Location& where) {
  std::vector<std::string> parts(1);
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' ? 1 : (c == ')' ? -1 : 0);
    if (c == ',' && depth == 0) {
      parts.emplace_back();
    } else if (c != ' ' || parts.back().find('=') != std::string::npos) {
      parts.back() += c;
    }
  }
  Parameters point;
  for (const std::string& part : parts) {
    const std::size_t sign = part.find('=');
    if (sign == std::string::npos) throw InputError("write each coordinate, as in x=0.1,y=1/3");
    point.push_back(
        {canonical_name(part.substr(0, sign)), evaluate_number(part.substr(sign + 1), where)});
  }
  return point;
}

std::string derived_text(const Arguments& arguments) {
  if (arguments.has("--to") == arguments.has("--at")) {
    throw InputError("give either --to LANGUAGE for source code, or --at POINT for values");
  }
  std::optional<Language> language;
  if (arguments.has("--to")) language = language_named(arguments.text("--to"));
  const auto [problem, parameters] = chosen_problem(arguments, arguments.text("PROBLEM"));
  if (language) return problem->derive(*language, parameters);
  const Location where{"--at " + arguments.text("--at")};
  try {
    return problem->values_at(point_named(arguments.text("--at"), where), parameters);
  } catch (const InputError& error) {
    throw error.at(where);
  }
}

ExitStatus derive(const Arguments& arguments) {
  const std::string text = derived_text(arguments);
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
  return {
      "derive",
      "Write a problem's solution, sources and other data as code, or at a point",
      "polyrate derive line-interface --to c --set lambda=1e3 -o problem.c",
      {{"PROBLEM",
        Kind::required,
        "",
        "A built-in problem, or one in the file of --from",
        {problem_names}},
       {"--to",
        Kind::value,
        "LANGUAGE",
        fmt::format("{}", fmt::join(language_names, ", ")),
        {known_languages}},
       {"--at", Kind::value, "POINT", "Print JSON of the values at a point, such as x=0.1,y=0,t=1"},
       from_option(),
       set_option(),
       {"-o,--output", Kind::value, "FILE", "Where to write (default standard output)"}},
      derive};
}

}  // namespace polyrate
