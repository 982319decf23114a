#include "studies/data/check_options.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"

namespace polyrate {

RoleChoices::Rows rows_named(const std::string& word) {
  if (word == "sort") return RoleChoices::Rows::sort;
  if (word == "split") return RoleChoices::Rows::split;
  if (word == "last") return RoleChoices::Rows::last;
  throw InputError(Location{"--rows"}, unknown_name("choice", word, {"sort", "split", "last"}));
}

void check_options(const DataOptions& options, bool rule_given) {
  for (const auto& [name, size] :
       {std::pair{"--floor", options.floor}, std::pair{"--scale", options.scale}}) {
    if (!size || (std::isfinite(*size) && *size >= 0)) continue;
    throw InputError(Location{name}, fmt::format("must be 0 or more, not {}.", *size));
  }
  if (const auto dimension = options.columns.dimension; dimension && *dimension < 1) {
    throw InputError(Location{"--dim"}, fmt::format("must be 1 or more, not {}.", *dimension));
  }
  if (const auto ratio = options.columns.ratio; ratio && !(*ratio > 1 && *ratio <= 1000)) {
    throw InputError(
        Location{"--ratio"},
        fmt::format("must be above 1 and at most 1000, not {}. It is 2 if h halves.", *ratio));
  }
  if (options.absolute && options.columns.values) {
    throw InputError("--abs is for errors. Values keep their signs under --gci.");
  }
  if (options.orders.empty() && (!options.tolerances.empty() || options.two_sided)) {
    throw InputError("--tolerance and --two-sided gate nothing without an order. Add --expect.");
  }
  if (rule_given && (options.orders.empty() || options.columns.values)) {
    throw InputError({"--judge"},
                     "it says how errors show their order, so it needs --expect, and "
                     "does not apply to values.");
  }
}

}  // namespace polyrate
