#include "core/mesh/locator.hpp"

#include <algorithm>
#include <limits>

namespace polyrate {
namespace {

/// Which of `count` equal steps from `low` to `high` holds the value, or is nearest to it.
int step_of(double value, double low, double high, int count) {
  return static_cast<int>(std::clamp((value - low) / (high - low) * count, 0.0, count - 1.0));
}

}  // namespace

template <class Visit>
void CellLocator::for_each_bucket(const Box& box, int reach, const Visit& visit) const {
  std::array<int, 3> low{};
  std::array<int, 3> high{};
  for (int axis = 0; axis < mesh_->dimension(); ++axis) {
    const auto step = [&](Point p) {
      return step_of(p[axis], box_.low[axis], box_.high[axis], side_);
    };
    low[axis] = std::max(step(box.low) - reach, 0);
    high[axis] = std::min(step(box.high) + reach, side_ - 1);
  }
  for (int k = low[2]; k <= high[2]; ++k) {
    for (int j = low[1]; j <= high[1]; ++j) {
      for (int i = low[0]; i <= high[0]; ++i) visit((k * side_ + j) * side_ + i);
    }
  }
}

CellLocator::CellLocator(const Mesh& mesh, std::span<const int> cells)
    : mesh_(&mesh),
      box_(bounding_box(mesh.cells().vertices)),
      side_(1 + static_cast<int>(side_of(std::floor(mesh.cell_count() / 2.0), mesh.dimension()))),
      buckets_(side_ * side_ * (mesh.dimension() == 3 ? side_ : 1)) {
  Polytope cell;
  for (const int c : cells) {
    for_each_bucket(bounding_box(mesh.polytope(c, cell)), 0,
                    [&](int bucket) { buckets_[bucket].push_back(c); });
  }
}

int CellLocator::nearest(Point point, int guess) const {
  thread_local Polytope cell;
  const auto holds = [&](int c) { return contains(mesh_->polytope(c, cell), point); };
  if (guess >= 0 && holds(guess)) return guess;
  int best = -1;
  for_each_bucket({point, point}, 0, [&](int bucket) {
    const auto found = std::find_if(buckets_[bucket].begin(), buckets_[bucket].end(), holds);
    if (found != buckets_[bucket].end()) best = *found;
  });
  double least = std::numeric_limits<double>::infinity();
  for (int reach = 1; best < 0 && reach < 2 * side_; reach *= 2) {
    for_each_bucket({point, point}, reach, [&](int bucket) {
      for (const int c : buckets_[bucket]) {
        const double distance = distance_to(mesh_->polytope(c, cell), point);
        if (distance < least) {
          least = distance;
          best = c;
        }
      }
    });
  }
  return best;
}

std::vector<int> cells_at(const Mesh& mesh, Point point, std::optional<Point> side) {
  std::vector<int> cells;
  Polytope cell;
  double smallest = std::numeric_limits<double>::infinity();
  const auto round_off = [&](double size) { return 1e-10 * size + 1e-14 * length(point); };
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Box box = bounding_box(mesh.polytope(c, cell));
    const double size = length(box.high - box.low);
    if (length(point - cell.corners[0]) > 2 * size) continue;
    if (distance_to(cell, point) > round_off(size)) continue;
    cells.push_back(c);
    smallest = std::min(smallest, size);
  }
  if (side) {
    const Point beside = point + (1e-5 * smallest / length(*side)) * *side;
    std::erase_if(cells, [&](int c) {
      return distance_to(mesh.polytope(c, cell), beside) > round_off(smallest);
    });
  }
  return cells;
}

Point pixel_centre(Box box, int width, int height, int pixel) {
  const int row = pixel / width;
  return {box.low.x + (pixel % width + 0.5) / width * (box.high.x - box.low.x),
          box.high.y - (row + 0.5) / height * (box.high.y - box.low.y), box.low.z};
}

std::vector<int> cells_under_pixels(const Mesh& mesh, Box box, int width, int height) {
  // Centres are nudged off the edges that they would lie on in a regular grid.
  const Point nudge{1.3e-9 * (box.high.x - box.low.x), 0.7e-9 * (box.high.y - box.low.y),
                    mesh.dimension() == 3 ? 0.9e-9 * (box.high.x - box.low.x) : 0};
  std::vector<int> cells(width * height, -1);
  Polytope cell;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Box own = bounding_box(mesh.polytope(c, cell));
    if (own.high.z < box.low.z || own.low.z > box.low.z + nudge.z) continue;
    const int left = step_of(own.low.x - 2 * nudge.x, box.low.x, box.high.x, width);
    const int right = step_of(own.high.x, box.low.x, box.high.x, width);
    const int top = step_of(own.high.y, box.high.y, box.low.y, height);
    const int bottom = step_of(own.low.y - 2 * nudge.y, box.high.y, box.low.y, height);
    for (int row = top; row <= bottom; ++row) {
      for (int pixel = row * width + left; pixel <= row * width + right; ++pixel) {
        if (cells[pixel] < 0 && contains(cell, pixel_centre(box, width, height, pixel) + nudge)) {
          cells[pixel] = c;
        }
      }
    }
  }
  return cells;
}

}  // namespace polyrate
