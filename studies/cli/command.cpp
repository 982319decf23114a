#include "studies/cli/command.hpp"

#include <cmath>

#include <fmt/format.h>

#include "manufactured/formula/number.hpp"

namespace polyrate {

std::vector<std::string> Option::spellings() const {
  const std::size_t comma = names.find(',');
  if (comma == std::string::npos) return {names};
  return {names.substr(0, comma), names.substr(comma + 1)};
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? given.at(name) : std::vector<std::string>();
}

std::string Arguments::text(const std::string& name, const std::string& fallback) const {
  return has(name) && !given.at(name).empty() ? given.at(name).back() : fallback;
}

std::optional<double> Arguments::number(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  return evaluate_number(text(name), {name});
}

std::optional<int> Arguments::count(const std::string& name, int least, int most) const {
  const std::optional<double> value = number(name);
  if (!value) return std::nullopt;
  if (*value != std::round(*value) || *value < least || *value > most) {
    throw InputError({name},
                     fmt::format("'{}' is no whole number from {} to {}", text(name), least, most));
  }
  return static_cast<int>(*value);
}

std::vector<std::string> CommandLine::subcommand_names() const {
  std::vector<std::string> names;
  names.reserve(subcommands.size());
  for (const Subcommand& command : subcommands) names.push_back(command.name);
  return names;
}

}  // namespace polyrate
