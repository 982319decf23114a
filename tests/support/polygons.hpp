#pragma once

#include <cmath>
#include <map>
#include <numbers>
#include <random>
#include <string>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// Counter-clockwise cells, from the easiest to those that are not star-shaped.
inline const std::map<std::string, std::vector<Point>>& sample_polygons() {
  static const std::map<std::string, std::vector<Point>> polygons{
      {"triangle", {{0, 0}, {1, 0}, {1, 1}}},
      {"square", {{0, 0}, {1, 0}, {1, 1}, {0, 1}}},
      {"hanging", {{0, 0}, {0.5, 0}, {1, 0}, {1, 1}, {0, 1}}},
      {"notched", {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.75, 0.5}}},
      {"heptagon", {{0, 0}, {1, 0}, {1, 1}, {0.75, 0.25}, {0.5, 0.25}, {0.5, 0.75}, {0.25, 0.75}}},
      {"horseshoe", {{0, 0}, {3, 0}, {3, 2}, {2, 2.2}, {2, 1}, {1, 1}, {1, 2.1}, {0, 2}}},
      {"sliver", {{5, 5}, {6, 5.9999}, {7, 7}, {6, 6.0002}}},
  };
  return polygons;
}

/// A seeded polygon whose corners lie at random distances around the origin.
inline std::vector<Point> random_star(unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> unit(0, 1);
  std::vector<Point> corners(4 + seed % 9);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const double turn = (static_cast<double>(i) + 0.6 * unit(random)) / corners.size();
    const double angle = 2 * std::numbers::pi * turn;
    corners[i] = (0.2 + unit(random)) * Point{std::cos(angle), std::sin(angle)};
  }
  return corners;
}

}  // namespace polyrate
