#include "core/mesh/curved/crossings.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"

namespace polyrate {
namespace {

/// Steps that double until they pass a border, and then halve. Short ones come first, since a long
/// one could pass through a thin layer.
class BorderSearch {
 public:
  BorderSearch(const Transect& line, int start)
      : line_(&line), start_(start), end_(start), far_(std::min(line.first_step, line.reach)) {}

  [[nodiscard]] Point next() const { return line_->at + signed_distance() * line_->direction; }

  /// Takes the region at next(), and returns whether to go on.
  bool advance(int region, double resolution) {
    if (region != start_) {
      far_ = distance();
      end_ = region;
    } else if (bracketed()) {
      near_ = distance();
    } else {
      if (far_ >= line_->reach) return false;
      near_ = far_;
      far_ = std::min(std::max(2 * far_, line_->reach / 1024), line_->reach);
    }
    return !bracketed() || far_ - near_ > resolution + 1e-15 * far_;
  }

  [[nodiscard]] std::optional<Crossing> result() const {
    if (!bracketed() || (start_ != line_->region && end_ != line_->region)) return std::nullopt;
    return Crossing{signed_distance(), start_ == line_->region ? end_ : start_};
  }

 private:
  [[nodiscard]] bool bracketed() const { return end_ != start_; }
  [[nodiscard]] double distance() const { return bracketed() ? (near_ + far_) / 2 : far_; }
  [[nodiscard]] double signed_distance() const {
    return start_ == line_->region ? distance() : -distance();
  }

  const Transect* line_;
  int start_;
  int end_;
  double near_ = 0;
  double far_;
};

}  // namespace

double coordinate_ulp(const Layout& layout) {
  const auto [low, high] = layout.box;
  return std::numeric_limits<double>::epsilon() * std::max({-low.x, -low.y, high.x, high.y});
}

std::vector<std::optional<Crossing>> find_crossings(const Layout& layout,
                                                    std::span<const Transect> transects) {
  const double resolution = coordinate_ulp(layout) / 2;
  std::vector<Point> points(transects.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = transects[i].at;
  std::vector<int> regions = locate_points(layout, points);
  std::vector<BorderSearch> searches;
  searches.reserve(points.size());
  std::vector<std::size_t> open(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    searches.emplace_back(transects[i], regions[i]);
    open[i] = i;
  }
  while (!open.empty()) {
    points.resize(open.size());
    for (std::size_t i = 0; i < open.size(); ++i) points[i] = searches[open[i]].next();
    regions = locate_points(layout, points);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (searches[open[i]].advance(regions[i], resolution)) open[kept++] = open[i];
    }
    open.resize(kept);
  }
  std::vector<std::optional<Crossing>> crossings(searches.size());
  for (std::size_t i = 0; i < searches.size(); ++i) crossings[i] = searches[i].result();
  return crossings;
}

std::vector<CircleCrossing> crossings_around(const Layout& layout, Point centre, double radius) {
  constexpr int count = 48;
  std::vector<Point> ring(count);
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * (i + 0.3) / count;
    ring[i] = centre + radius * Point{std::cos(angle), std::sin(angle)};
  }
  const std::vector<int> regions = locate_points(layout, ring);
  std::vector<Straddle> straddles;
  for (int i = 0; i < count; ++i) {
    const int next = (i + 1) % count;
    if (regions[i] != regions[next]) straddles.push_back({ring[i], ring[next], regions[i]});
  }
  const std::vector<Point> points = bisect(layout, straddles);
  std::vector<CircleCrossing> crossings(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) crossings[i] = {points[i], straddles[i].region};
  return crossings;
}

}  // namespace polyrate
