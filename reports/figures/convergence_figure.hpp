#pragma once

#include <initializer_list>

#include "core/results/results.hpp"
#include "reports/figures/plot.hpp"

namespace polyrate {

/// What an error is plotted against.
enum class Abscissa {
  refinement,  ///< h, or k in a study over k; with reference slopes and the round-off floor
  unknowns,
  seconds,
  solve_seconds,  ///< the solver's alone, shown in milliseconds
};

/// For each column of a judged study, a panel for each abscissa. A value is plotted by its change
/// from the case before. Panels with nothing to show are left out.
[[nodiscard]] Figure convergence_figure(const StudyResult& study,
                                        std::initializer_list<Abscissa> abscissae);

}  // namespace polyrate
