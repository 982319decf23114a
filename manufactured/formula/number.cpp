#include "manufactured/formula/number.hpp"

#include <fmt/format.h>

#include "manufactured/formula/parser.hpp"
#include "manufactured/formula/spelling.hpp"

namespace polyrate {

double evaluate_number(std::string_view formula, const Location& where, const Parameters& symbols) {
  Graph graph(Graph::Folding::all);
  Symbols known;
  for (const Parameter& symbol : symbols) {
    known[canonical_name(symbol.name)] = graph.constant(symbol.value);
  }
  const double value = graph[parse_formula(formula, where, known, graph)].value;
  if (!std::isfinite(value)) {
    throw InputError(where, fmt::format("'{:.80}' is not a finite number.", formula));
  }
  return value;
}

std::string canonical_name(std::string_view name) {
  const auto spelling = leading_name(name);
  return spelling && spelling->length == name.size() ? spelling->text : std::string(name);
}

}  // namespace polyrate
