#pragma once

#include <string>
#include <vector>

#include "studies/run/run.hpp"

// A workload is dealt case by case, except that a series with `levels: auto` goes whole to one
// share: it can then grow without a word to the others. A planned case has its index as its key in
// CaseResults, and the levels of such a series have keys that every process agrees on.

namespace polyrate {

/// Solves one share. A case that fails is recorded, and the others finish.
/// @param peers those that solve the same share with this process, or null
/// @pre nothing has been appended to the workload
[[nodiscard]] CaseResults solve_share(Workload& work, Share share, const RunOptions& options,
                                      Peers* peers);

/// Names an entry of what solve_share() gave.
[[nodiscard]] std::string label_of(const Workload& work, const CaseResults::value_type& entry);

/// Takes a planned series out of the results of all shares: one result for each level or degree.
/// @param first the index of its first case
[[nodiscard]] std::vector<CaseResult> take_series(const Workload& work, int first,
                                                  CaseResults& results);

}  // namespace polyrate
