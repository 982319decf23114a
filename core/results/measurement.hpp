#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/results/linear_solve.hpp"
#include "core/results/pictures.hpp"
#include "core/results/zone.hpp"

namespace polyrate {

/// One error or value of one case, with the limits of its meaning.
struct Measurement {
  double value = std::numeric_limits<double>::quiet_NaN();
  double floor = 0;              ///< round-off alone could cause an error of this size
  double reference_error = 0;    ///< the estimated error of the reference it was measured against
  double scale = 0;              ///< the size of the solution in the same norm; 0 if unknown
  double rounding = 0;           ///< half a unit of the last digit, of a value read from print
  double scatter = 0;            ///< the standard error of a mean over seeds, as a share of it
  std::vector<ZoneError> zones;  ///< of a norm that was measured on a field
};

/// What one solve gave.
struct CaseResult {
  int level = 0;
  std::optional<int> k;  ///< empty in data that names no degree
  std::optional<int> q;
  std::map<int, std::int64_t> cells_by_r;  ///< each r in use, with its number of cells
  double h = 0;
  std::int64_t cells = 0;                 ///< 0 if unknown
  std::int64_t dofs = 0;                  ///< unknowns of the global system; 0 if unknown
  std::vector<Measurement> measurements;  ///< one per column of the study; NaN after a failure
  std::string failure;                    ///< why the case failed; empty if it did not
  std::map<std::string, double> seconds;  ///< by phase; the phases do not overlap
  bool cached = false;
  bool cell_data = false;                  ///< an outside solver's field was constant on each cell
  int seeds = 1;                           ///< the meshes that it is the mean over
  std::optional<SolutionPicture> picture;  ///< of the last case of a series; not in results.json
  std::optional<double> dt;                ///< the time step, if the study has one
  /// In a study over dt, by column: what NodalField::probe() gave, if the column is a field's. Not
  /// in results.json.
  std::vector<std::vector<double>> probes;
  LinearSolve linear;  ///< over seeds: the most iterations, and any fallback
  int ranks = 1;       ///< the processes that it was split across
};

}  // namespace polyrate
