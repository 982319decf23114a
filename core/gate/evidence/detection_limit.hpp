#pragma once

#include <optional>

#include "core/gate/sequence.hpp"

namespace polyrate {

/// What a pass proves. A defect that does not shrink with h leaves the rates alone while it is
/// smaller than the finest error that was judged, or than the round-off floor if that was reached.
/// Empty unless the sequence is of errors, and passed or is exact.
[[nodiscard]] std::optional<DetectionLimit> detection_limit(const Sequence& sequence,
                                                            const Expectation& expected,
                                                            const Convergence& convergence);

}  // namespace polyrate
