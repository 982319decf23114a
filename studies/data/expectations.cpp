#include "studies/data/expectations.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/text.hpp"
#include "manufactured/formula/number.hpp"

namespace polyrate {
namespace {

std::size_t find_column(const std::vector<Column>& columns, std::string_view name,
                        const std::string& option) {
  std::vector<std::string> known;
  std::optional<std::size_t> found;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (columns[c].name == name) return c;
    if (lower_case(columns[c].name) == lower_case(name)) found = c;
    known.push_back(columns[c].name);
  }
  if (!found) throw InputError(Location{option}, unknown_name("measured column", name, known));
  return *found;
}

/// The number, positive unless it is a tolerance, that the items of one option give each column.
std::vector<std::optional<double>> by_column(const std::vector<std::string>& items,
                                             const std::string& option,
                                             const std::vector<Column>& columns,
                                             const Parameters& symbols) {
  std::vector<std::optional<double>> numbers(columns.size());
  std::optional<double> general;
  for (const std::string_view item : items) {
    const std::size_t equals = item.find('=');
    const bool named = equals != std::string_view::npos;
    std::optional<double>& number =
        named ? numbers[find_column(columns, trimmed(item.substr(0, equals)), option)] : general;
    if (number) {
      throw InputError(Location{option},
                       fmt::format("'{}' is a second number for the same column. Write NAME=NUMBER "
                                   "for each, with a point as the decimal mark.",
                                   item));
    }
    number = evaluate_number(item.substr(named ? equals + 1 : 0), Location{option}, symbols);
    const bool is_tolerance = option == "--tolerance";
    if (is_tolerance && *number < 0) {
      throw InputError(Location{option}, fmt::format("must be 0 or more, not {}.", *number));
    }
    if (!is_tolerance && *number <= 0) {
      throw InputError(Location{option}, fmt::format("'{}' gives {}, but only a positive number "
                                                     "can show convergence.",
                                                     item, *number));
    }
  }
  for (std::optional<double>& number : numbers) {
    if (!number) number = general;
  }
  return numbers;
}

}  // namespace

std::vector<Expectation> expectations_of(const DataOptions& options,
                                         const std::vector<Column>& columns,
                                         const Parameters& symbols) {
  const auto orders = by_column(options.orders, "--expect", columns, symbols);
  const auto bounds = by_column(options.bounds, "--max-error", columns, symbols);
  const auto tolerances = by_column(options.tolerances, "--tolerance", columns, symbols);
  std::vector<Expectation> expectations;
  expectations.reserve(columns.size());
  for (std::size_t c = 0; c < columns.size(); ++c) {
    expectations.push_back(
        {orders[c], tolerances[c], options.two_sided, bounds[c], options.uncertainty});
    expectations.back().rule = options.rule;
    expectations.back().window = options.window;
  }
  return expectations;
}

std::vector<std::string> gated_names(const DataOptions& options) {
  std::vector<std::string> names;
  for (const auto* items : {&options.orders, &options.bounds}) {
    for (const std::string_view item : *items) {
      const std::size_t equals = item.find('=');
      if (equals != std::string_view::npos) names.emplace_back(trimmed(item.substr(0, equals)));
    }
  }
  return names;
}

}  // namespace polyrate
