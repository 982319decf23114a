#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/gate/sequence.hpp"

namespace polyrate {

/// One zone on two levels.
struct ZonePair {
  const ZoneError* coarse = nullptr;
  const ZoneError* fine = nullptr;
  std::optional<double> rate;  ///< empty if either is at round-off
};

/// The zones that the two finest steps of the window share. They point into the sequence.
[[nodiscard]] std::vector<ZonePair> zone_pairs(const Sequence& sequence,
                                               const Expectation& expected);

/// "region 'left'", "boundary", "interfaces", "worst point" or "interior".
[[nodiscard]] std::string zone_name(const ZoneError& zone);

/// The same zone among a step's; null if it has none.
[[nodiscard]] const ZoneError* find_zone(const Sequence::Step& step, const ZoneError& like);

/// Where the rates fall below `required`, in sentences, with what to try if that is at one point.
/// Empty if the zones do not tell.
[[nodiscard]] std::string locate_loss(const std::vector<ZonePair>& zones, double required);

}  // namespace polyrate
