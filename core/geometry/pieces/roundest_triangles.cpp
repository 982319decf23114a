#include "core/geometry/pieces/roundest_triangles.hpp"

#include <algorithm>
#include <limits>

#include "core/geometry/flat_face.hpp"

namespace polyrate {

std::vector<int> best_apexes(Polygon polygon) {
  const int n = static_cast<int>(polygon.size());
  std::vector<double> worst(n * n, std::numeric_limits<double>::infinity());
  std::vector<int> apexes(n * n);
  for (int span = 2; span < n; ++span) {
    for (int i = 0, j = span; j < n; ++i, ++j) {
      double best = -std::numeric_limits<double>::infinity();
      apexes[i * n + j] = i + 1;
      for (int m = i + 1; m < j; ++m) {
        const double quality = std::min(
            {roundness(polygon[i], polygon[m], polygon[j]), worst[i * n + m], worst[m * n + j]});
        if (quality > best) {
          best = quality;
          apexes[i * n + j] = m;
        }
      }
      worst[i * n + j] = best;
    }
  }
  return apexes;
}

std::vector<std::array<int, 3>> roundest_triangles(Polygon face) {
  const int n = static_cast<int>(face.size());
  const std::vector<int> apexes = best_apexes(FacePlane(face).flattened(face));
  std::vector<std::array<int, 3>> triangles{{0, apexes[n - 1], n - 1}};
  for (std::size_t t = 0; t < triangles.size(); ++t) {
    const auto [i, m, j] = triangles[t];
    if (m > i + 1) triangles.push_back({i, apexes[i * n + m], m});
    if (j > m + 1) triangles.push_back({m, apexes[m * n + j], j});
  }
  return triangles;
}

}  // namespace polyrate
