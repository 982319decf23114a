#include "core/mesh/locator.hpp"

#include <algorithm>
#include <limits>

#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

double distance_to(Polygon polygon, Point point) {
  return contains(polygon, point) ? 0 : distance_to_boundary(polygon, point);
}

/// Which of `count` equal steps from `low` to `high` holds the value, or is nearest to it.
int step_of(double value, double low, double high, int count) {
  return static_cast<int>(std::clamp((value - low) / (high - low) * count, 0.0, count - 1.0));
}

}  // namespace

CellLocator::CellLocator(const Mesh& mesh, std::span<const int> cells)
    : mesh_(&mesh),
      box_(bounding_box(mesh.cells().vertices)),
      side_(1 + static_cast<int>(std::sqrt(mesh.cell_count() / 2))),
      buckets_(side_ * side_) {
  std::vector<Point> corners;
  for (const int c : cells) {
    const Box box = bounding_box(mesh.polygon(c, corners));
    const auto low = bucket_of(box.low);
    const auto high = bucket_of(box.high);
    for (int j = low[1]; j <= high[1]; ++j) {
      for (int i = low[0]; i <= high[0]; ++i) buckets_[j * side_ + i].push_back(c);
    }
  }
}

std::array<int, 2> CellLocator::bucket_of(Point point) const {
  return {step_of(point.x, box_.low.x, box_.high.x, side_),
          step_of(point.y, box_.low.y, box_.high.y, side_)};
}

int CellLocator::nearest(Point point, int guess) const {
  thread_local std::vector<Point> corners;
  if (guess >= 0 && contains(mesh_->polygon(guess, corners), point)) return guess;
  const auto [column, row] = bucket_of(point);
  for (const int c : buckets_[row * side_ + column]) {
    if (contains(mesh_->polygon(c, corners), point)) return c;
  }
  int best = -1;
  double least = std::numeric_limits<double>::infinity();
  for (int reach = 1; best < 0 && reach < 2 * side_; reach *= 2) {
    for (int j = std::max(row - reach, 0); j <= std::min(row + reach, side_ - 1); ++j) {
      for (int i = std::max(column - reach, 0); i <= std::min(column + reach, side_ - 1); ++i) {
        for (const int c : buckets_[j * side_ + i]) {
          const double distance = distance_to(mesh_->polygon(c, corners), point);
          if (distance < least) {
            least = distance;
            best = c;
          }
        }
      }
    }
  }
  return best;
}

std::vector<int> cells_at(const Mesh& mesh, Point point, std::optional<Point> side) {
  std::vector<int> cells;
  std::vector<Point> corners;
  double smallest = std::numeric_limits<double>::infinity();
  const auto round_off = [&](double size) { return 1e-10 * size + 1e-14 * length(point); };
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Polygon polygon = mesh.polygon(c, corners);
    const Box box = bounding_box(polygon);
    const double size = length(box.high - box.low);
    if (length(point - polygon[0]) > 2 * size) continue;
    if (distance_to(polygon, point) > round_off(size)) continue;
    cells.push_back(c);
    smallest = std::min(smallest, size);
  }
  if (side) {
    const Point beside = point + (1e-5 * smallest / length(*side)) * *side;
    std::erase_if(cells, [&](int c) {
      return distance_to(mesh.polygon(c, corners), beside) > round_off(smallest);
    });
  }
  return cells;
}

Point pixel_centre(Box box, int width, int height, int pixel) {
  const int row = pixel / width;
  return {box.low.x + (pixel % width + 0.5) / width * (box.high.x - box.low.x),
          box.high.y - (row + 0.5) / height * (box.high.y - box.low.y)};
}

std::vector<int> cells_under_pixels(const Mesh& mesh, Box box, int width, int height) {
  // Centres are nudged off the edges that they would lie on in a regular grid.
  const Point nudge{1.3e-9 * (box.high.x - box.low.x), 0.7e-9 * (box.high.y - box.low.y)};
  std::vector<int> cells(width * height, -1);
  std::vector<Point> corners;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Polygon polygon = mesh.polygon(c, corners);
    const Box own = bounding_box(polygon);
    const int left = step_of(own.low.x - 2 * nudge.x, box.low.x, box.high.x, width);
    const int right = step_of(own.high.x, box.low.x, box.high.x, width);
    const int top = step_of(own.high.y, box.high.y, box.low.y, height);
    const int bottom = step_of(own.low.y - 2 * nudge.y, box.high.y, box.low.y, height);
    for (int row = top; row <= bottom; ++row) {
      for (int pixel = row * width + left; pixel <= row * width + right; ++pixel) {
        if (cells[pixel] < 0 &&
            contains(polygon, pixel_centre(box, width, height, pixel) + nudge)) {
          cells[pixel] = c;
        }
      }
    }
  }
  return cells;
}

}  // namespace polyrate
