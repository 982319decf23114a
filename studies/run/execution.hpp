#pragma once

#include <span>

#include "studies/run/run.hpp"

namespace polyrate {

/// Gets the results of the chosen cases: from the cache where it can, else by solving first their
/// references and then them.
/// @pre options.threads and options.memory are set
[[nodiscard]] CaseResults execute(Workload& work, std::span<const int> chosen,
                                  const RunOptions& options);

}  // namespace polyrate
