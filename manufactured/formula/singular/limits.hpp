#pragma once

#include <span>
#include <vector>

#include "manufactured/formula/singular/probed_graph.hpp"

namespace polyrate {

/// The same formulas, each of which gives its limit on the points, lines and planes where it breaks
/// down though the limit is finite: sin(x)/x at x = 0, or the Laplacian of hypot(x, y)^3 at the
/// origin. The limits come from power series, so they are exact. A pole stays a pole, and so does a
/// value that depends on the direction of approach from within the domain.
///
/// Whether there is a limit is decided for the domain's values of the parameters.
[[nodiscard]] std::vector<Expr> with_limits(Graph& graph, std::span<const Expr> formulas,
                                            const FormulaDomain& domain);

}  // namespace polyrate
