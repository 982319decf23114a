#include "studies/suite/study/placeholders.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/number.hpp"

namespace polyrate {

std::string expand_placeholders(std::string_view argument,
                                const std::function<std::string(const std::string&)>& value_of) {
  std::string expanded;
  for (std::size_t i = 0; i < argument.size(); ++i) {
    const char c = argument[i];
    if (c != '{' && c != '}') {
      expanded += c;
    } else if (i + 1 < argument.size() && argument[i + 1] == c) {
      expanded += argument[++i];
    } else {
      const std::size_t end = argument.find_first_of("{}", i + 1);
      if (c == '}' || end == std::string_view::npos || argument[end] == '{') {
        throw InputError(fmt::format(
            "a '{0}' in the argument '{1}' has no partner. Write {0}{0} for the brace itself.", c,
            argument));
      }
      expanded += value_of(canonical_name(argument.substr(i + 1, end - i - 1)));
      i = end;
    }
  }
  return expanded;
}

std::vector<std::string> placeholders_in(std::string_view argument) {
  std::vector<std::string> names;
  (void)expand_placeholders(argument,
                            [&](const std::string& name) { return names.emplace_back(name); });
  return names;
}

void check_placeholders(std::string_view argument, const Parameters& parameters) {
  std::vector<std::string> known{"mesh",        "level",      "k",          "q",
                                 "h",           "output",     "output.vtu", "problem.c",
                                 "problem.f90", "problem.py", "problem.edp"};
  for (const Parameter& parameter : parameters) known.push_back(parameter.name);
  for (const std::string& name : placeholders_in(argument)) {
    const auto meanings = std::count(known.begin(), known.end(), name);
    if (meanings == 0) throw InputError(unknown_name("placeholder", name, known));
    if (meanings > 1) {
      throw InputError(fmt::format(
          "{{{}}} is both a placeholder and a parameter of the problem. Rename the parameter.",
          name));
    }
  }
}

void check_output_placeholder(const std::vector<std::string>& arguments) {
  for (const std::string& argument : arguments) {
    for (const std::string& name : placeholders_in(argument)) {
      if (name == "output" || name == "output.vtu") return;
    }
  }
  throw InputError(
      "the command is not told where to leave its result. Add the argument \"{output}\" for a "
      "file of errors, or \"{output.vtu}\" for a field.");
}

}  // namespace polyrate
