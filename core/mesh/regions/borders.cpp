#include "core/mesh/regions/borders.hpp"

#include <algorithm>

#include "core/mesh/regions/cell_regions.hpp"

namespace polyrate {
namespace {

struct Tangent {
  Point at;
  Point direction;  ///< of length one
};

/// The border's direction at each straddle, from a second crossing just beside the first.
std::vector<Tangent> tangents_of(const Layout& layout, std::vector<Straddle> straddles) {
  const std::vector<Point> first = bisect(layout, straddles);
  for (Straddle& straddle : straddles) {
    const Point along = straddle.to - straddle.from;
    const Point aside = 1e-3 * Point{-along.y, along.x};
    straddle = {straddle.from + aside, straddle.to + aside, straddle.region};
  }
  const std::vector<Point> second = bisect(layout, std::move(straddles));
  std::vector<Tangent> tangents;
  for (std::size_t i = 0; i < first.size(); ++i) {
    const Point step = second[i] - first[i];
    if (length(step) > 0) tangents.push_back({first[i], (1 / length(step)) * step});
  }
  return tangents;
}

}  // namespace

std::vector<Point> bisect(const Layout& layout, std::vector<Straddle> straddles) {
  std::vector<Point> middles(straddles.size());
  for (int halving = 0; halving < 54; ++halving) {
    for (std::size_t i = 0; i < middles.size(); ++i) {
      middles[i] = 0.5 * (straddles[i].from + straddles[i].to);
    }
    const std::vector<int> regions = locate_points(layout, middles);
    for (std::size_t i = 0; i < middles.size(); ++i) {
      (regions[i] == straddles[i].region ? straddles[i].from : straddles[i].to) = middles[i];
    }
  }
  return middles;
}

Probe::Probe(const Layout& layout) : dimension(layout.dimension) {
  const int n = side_in(dimension);
  const auto place = [n](int i, double shift) {
    return std::clamp((i - shift) / (n - 2), 1e-7 * shift, 1 - 1e-7 * shift);
  };
  const Point size = layout.box.high - layout.box.low;
  const int count = n * n * (dimension == 3 ? n : 1);
  points.reserve(count);
  for (int p = 0; p < count; ++p) {
    points.push_back(layout.box.low + Point{place(p % n, 0.6180339887) * size.x,
                                            place(p / n % n, 0.4142135624) * size.y,
                                            place(p / n / n, 0.7320508076) * size.z});
  }
  regions = locate_points(layout, points);
}

std::vector<Straddle> Probe::straddles() const {
  const int n = side_in(dimension);
  std::vector<Straddle> found;
  for (int p = 0; p < std::ssize(points); ++p) {
    for (const int stride : {1, n, n * n}) {
      if (p / stride % n == 0 || regions[p - stride] == regions[p]) continue;
      found.push_back({points[p - stride], points[p], regions[p - stride]});
    }
  }
  return found;
}

std::vector<Point> border_points(const Layout& layout) {
  return bisect(layout, Probe(layout).straddles());
}

std::vector<Point> border_corners(const Layout& layout) {
  const double size = length(layout.box.high - layout.box.low);
  const double reach = 3 * size / Probe::side;
  std::vector<Tangent> tangents = tangents_of(layout, Probe(layout).straddles());
  std::stable_sort(tangents.begin(), tangents.end(),
                   [](const Tangent& a, const Tangent& b) { return a.at.x < b.at.x; });
  // The tangents of a curve leave it, as do those that were measured across a corner.
  const auto leads_to = [&](const Tangent& tangent, Point meeting) {
    const std::array points{meeting, 0.5 * (meeting + tangent.at),
                            tangent.at - 1e-3 * reach * tangent.direction};
    return std::all_of(points.begin(), points.end(),
                       [&](Point p) { return is_on_border(layout, p, 1e-10 * size); });
  };
  std::vector<Point> corners;
  for (auto a = tangents.begin(); a != tangents.end(); ++a) {
    for (auto b = a + 1; b != tangents.end() && b->at.x < a->at.x + reach; ++b) {
      const double sine = cross(a->direction, b->direction);
      if (std::abs(sine) < 0.1 || length(b->at - a->at) > reach) continue;
      const Point meeting = a->at + (cross(b->at - a->at, b->direction) / sine) * a->direction;
      const auto is_known = [&](Point corner) { return length(corner - meeting) < reach / 8; };
      if (length(meeting - a->at) > reach) continue;
      if (std::any_of(corners.rbegin(), corners.rend(), is_known)) continue;
      if (leads_to(*a, meeting) && leads_to(*b, meeting)) corners.push_back(meeting);
    }
  }
  return corners;
}

}  // namespace polyrate
