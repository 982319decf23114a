#pragma once

#include <optional>
#include <string>

#include "core/geometry/point.hpp"

namespace polyrate {

/// The regions part a mesh. So do the other four: the cells around the worst point, the other
/// cells at the boundary and at interfaces, and the rest. A cell can be at both of the two.
enum class Zone { region, boundary, interface, worst_point, interior };

/// The vertex whose cells hold the most error.
struct WorstPoint {
  Point point;
  double radius = 0;      ///< how far those cells reach
  bool singular = false;  ///< a declared singular point is about that near
  int dimension = 2;
};

/// A field's error on some of its cells. A norm is divided by the root of their measure, since a
/// zone may shrink with h.
struct ZoneError {
  Zone zone = Zone::region;
  std::string region;  ///< its name, if the zone is one
  double value = 0;
  double floor = 0;  ///< as in a Measurement, like the next
  double scale = 0;
  double share = 0;                 ///< of the square of the whole error
  double extent = 1;                ///< the zone's share of the domain; 1 for `max`
  std::optional<WorstPoint> worst;  ///< set in that zone
};

/// How the error converges in one zone, on the finest pair of levels.
struct ZoneRate {
  std::string name;            ///< "region 'left'", "boundary", ...
  std::optional<double> rate;  ///< empty at round-off
  double share = 0;            ///< as in ZoneError, on the finer level
};

}  // namespace polyrate
