#include <cstdint>

#include "manufactured/export/languages/notations.hpp"
#include "manufactured/formula/derivative.hpp"
#include "manufactured/formula/parser.hpp"
#include "manufactured/formula/program.hpp"
#include "manufactured/formula/round_off.hpp"
#include "manufactured/formula/singular/guards.hpp"
#include "manufactured/formula/singular/limits.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyrate;
  try {
    Graph graph;
    const Symbols symbols{{"x", graph.variable(variable_x)},
                          {"y", graph.variable(variable_y)},
                          {"lambda", graph.variable(first_parameter)}};
    const Expr u = parse_formula({reinterpret_cast<const char*>(data), size}, {"fuzz", 1, 1},
                                 symbols, graph, FormulaKind::either);
    const std::array formulas{u, derivative(graph, derivative(graph, u, variable_x), variable_y)};
    for (const Notation& notation : {fortran_notation(), latex_notation()}) {
      static_cast<void>(
          list_formulas(graph, formulas, notation, {"x", "y", "", "", "", "", "", "l"}));
    }
    std::array<Uncertain, first_parameter + 1> variables{{{0.5}, {-2}}};
    variables.back() = {3, 1e-12};
    static_cast<void>(RoundOff(graph, u).evaluate(variables, 1e-12));
    static_cast<void>(guarded(graph, with_limits(graph, formulas, {{3.0}})));
    Graph bound(Graph::Folding::all);
    const std::array coordinates{0.0, 0.5, -2.0};
    std::array<double, 6> values{};
    Program(bound, with_parameters(graph, formulas, std::array{3.0}, bound))
        .evaluate({coordinates, coordinates}, {}, values);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
