#include "manufactured/meshes/lattice_partition.hpp"

#include <algorithm>
#include <cmath>

#include "core/mesh/regions/cell_regions.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {

LatticePartition::LatticePartition(const Layout& layout, int n, const Division& division)
    : box_(layout.box), dimension_(layout.dimension), n_(n) {
  const double wanted = 1.0 * Division::groups_per_rank * division.team.size();
  // An even number, so that the parts of a box can be its halves and quarters.
  side_ = std::min(n, 2 * static_cast<int>(std::ceil(side_of(wanted, dimension_) / 2)));
  const int count = side_ * side_ * (dimension_ == 3 ? side_ : 1);
  WeightedGraph graph;
  for (int block = 0; division.team.rank() == 0 && block < count; ++block) {
    graph.weights.push_back(weight_of(block, layout));
    const std::array place = place_of(block);
    std::vector<int> neighbours;
    for (int axis = 0, stride = 1; axis < dimension_; ++axis, stride *= side_) {
      if (place[axis] > 0) neighbours.push_back(block - stride);
      if (place[axis] + 1 < side_) neighbours.push_back(block + stride);
    }
    graph.neighbours.add(neighbours);
  }
  graph.link_weights.assign(graph.neighbours.items.size(), 1);
  ranks_ = division.ranks_of(graph);
}

std::array<int, 3> LatticePartition::place_of(int block) const {
  return {block % side_, block / side_ % side_, block / side_ / side_};
}

LatticeWindow LatticePartition::squares_of(int block) const {
  const auto start = [&](std::int64_t place) {
    return static_cast<int>((place * n_ + side_ - 1) / side_);
  };
  const std::array place = place_of(block);
  LatticeWindow squares;
  for (int axis = 0; axis < dimension_; ++axis) {
    squares.low[axis] = start(place[axis]);
    squares.high[axis] = start(place[axis] + 1);
  }
  return squares;
}

/// About 64 for a block of the usual size that lies in the domain.
int LatticePartition::weight_of(int block, const Layout& layout) const {
  const LatticeWindow squares = squares_of(block);
  double weight = 64;
  std::vector<Point> samples(std::size_t{1} << dimension_);
  for (int axis = 0; axis < dimension_; ++axis) {
    weight *= 1.0 * squares.count(axis) * side_ / n_;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const double share = (i >> axis) % 2 == 0 ? 0.23 : 0.74;
      samples[i][axis] = squares.low[axis] + share * squares.count(axis);
    }
  }
  for (Point& sample : samples) sample = to_box(sample, box_, n_);
  const std::vector<int> regions = locate_points(layout, samples);
  const auto outside = std::count(regions.begin(), regions.end(), Layout::outside);
  weight *= 1 - static_cast<double>(outside) / static_cast<double>(samples.size());
  return std::max(static_cast<int>(std::lround(weight)), 1);
}

LatticeWindow LatticePartition::window_of(int rank) const {
  constexpr int margin = 2;
  LatticeWindow window = LatticeWindow::whole(n_, dimension_);
  std::swap_ranges(window.low.begin(), window.low.begin() + dimension_, window.high.begin());
  for (int block = 0; block < std::ssize(ranks_); ++block) {
    if (ranks_[block] != rank) continue;
    const LatticeWindow own = squares_of(block);
    for (int axis = 0; axis < dimension_; ++axis) {
      window.low[axis] = std::min(window.low[axis], std::max(own.low[axis] - margin, 0));
      window.high[axis] = std::max(window.high[axis], std::min(own.high[axis] + margin, n_));
    }
  }
  return window;
}

std::vector<int> LatticePartition::owners_of(const Mesh& mesh) const {
  std::vector<int> owners(mesh.cell_count());
  std::vector<Point> corners;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    Point sum;
    for (const Point corner : mesh.polygon(c, corners)) sum = sum + corner;
    const Point mean = to_lattice((1.0 / static_cast<double>(corners.size())) * sum, box_, n_);
    std::int64_t block = 0;
    for (int axis = dimension_; axis-- > 0;) {
      block = block * side_ + static_cast<std::int64_t>(mean[axis]) * side_ / n_;
    }
    owners[c] = ranks_[block];
  }
  return owners;
}

}  // namespace polyrate
