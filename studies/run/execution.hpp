#pragma once

#include <span>

#include "studies/run/run.hpp"

namespace polyrate {

/// Gets the results of the chosen cases: from the cache where it can, else by solving first their
/// references and then them.
/// @param peers if given, all of them call this with the same cases, and all get every result
/// @pre options.threads and options.memory are set
[[nodiscard]] CaseResults execute(Workload& work, std::span<const int> chosen,
                                  const RunOptions& options, Peers* peers = nullptr);

}  // namespace polyrate
