#include "studies/suite/outside/placeholders.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/number.hpp"
#include "studies/suite/outside/problem.hpp"

namespace polyrate {
namespace {

/// The length of the name that the text starts with, if a closing brace follows it; else 0.
std::size_t closed_name_length(std::string_view text) {
  const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0 || c >= 0x80; };
  if (text.empty() || !is_letter(text[0])) return 0;
  const auto* const end = std::find_if_not(text.begin(), text.end(), [&](unsigned char c) {
    return is_letter(c) || std::isdigit(c) != 0 || c == '_' || c == '.' || c == '-';
  });
  return end != text.end() && *end == '}' ? end - text.begin() : 0;
}

/// The key that the study lacks for this placeholder of ours to have a value; else empty.
std::string_view missing_key(const std::string& name, const StudyPlan& study) {
  const SeriesPlan& series = study.series.front();
  const bool is_system = study.problem->is_system();
  if (name == "mesh" && study.mesh.is_none()) return "mesh";
  if ((name == "k" || name == "q") && !study.has_degree) return "k";
  if ((name == "dt" || name == "steps") && !series.dt) return "dt";
  if (name == "steps" && !series.time) return "time";
  const bool is_field = std::count(field_files.begin(), field_files.end(), name) > 0;
  if ((is_field || name.starts_with("problem.")) && study.problem->name.empty()) return "problem";
  return is_field && !is_system && study.mesh.is_none() ? "mesh" : "";
}

}  // namespace

std::string expand_placeholders(std::string_view argument, const PlaceholderValue& value_of) {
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

std::string expand_template(const Template& file, const PlaceholderValue& value_of) {
  const std::string_view text = file.text;
  std::string expanded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char before = i > 0 ? text[i - 1] : ' ';
    const std::size_t length =
        text[i] == '{' && before != '$' ? closed_name_length(text.substr(i + 1)) : 0;
    if (length == 0) {
      expanded += text[i];
      continue;
    }
    const std::string_view name = text.substr(i + 1, length);
    const std::size_t start = std::exchange(i, i + length + 1);
    if (before == '{' && text.substr(i).starts_with("}}")) {
      expanded += name;
      continue;
    }
    try {
      expanded += value_of(canonical_name(name));
    } catch (const InputError& error) {
      const auto line = std::count(text.begin(), text.begin() + start, '\n') + 1;
      throw error.at({file.path, static_cast<int>(line)});
    }
  }
  return expanded;
}

void check_placeholder(const std::string& name, const StudyPlan& study) {
  const Parameters& parameters = study.series.front().parameters;
  std::vector<std::string> known{"mesh", "level", "k", "q", "h", "output"};
  const bool reserved = std::count(known.begin(), known.end(), name) > 0;
  for (const Parameter& parameter : parameters) {
    known.push_back(parameter.name);
    if (parameter.name != name) continue;
    if (!reserved || keeps_reserved_name(study, name)) return;
    throw InputError(fmt::format(
        "{{{}}} is both a placeholder and a parameter of the problem. Rename the parameter.",
        name));
  }
  known.insert(known.end(), {"n", "dt", "steps", "folder"});
  known.insert(known.end(), field_files.begin(), field_files.end());
  known.insert(known.end(), problem_files.begin(), problem_files.end());
  for (const Template& file : study.command->templates) known.push_back(file.name());
  if (std::count(known.begin(), known.end(), name) > 0) {
    const std::string_view key = missing_key(name, study);
    if (key.empty()) return;
    throw InputError(fmt::format("{{{}}} needs the study to have the key '{}'", name, key));
  }
  if (study.problem->formula_names) {
    const std::vector<std::string> formulas = study.problem->formula_names(parameters);
    if (std::count(formulas.begin(), formulas.end(), name) > 0) return;
    known.insert(known.end(), formulas.begin(), formulas.end());
  }
  throw InputError(unknown_name("placeholder", name, known));
}

}  // namespace polyrate
