#include "core/mesh/parts/partition.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

/// Compact groups of about equally many cells, found by halving across the longest side.
class CellClusters {
 public:
  CellClusters(const Mesh& mesh, int least_count) : of_cell(mesh.cell_count()) {
    centres_.reserve(of_cell.size());
    std::vector<Point> corners;
    for (int c = 0; c < mesh.cell_count(); ++c) {
      const Box box = bounding_box(mesh.polygon(c, corners));
      centres_.push_back(0.5 * (box.low + box.high));
    }
    std::vector<int> cells(of_cell.size());
    std::iota(cells.begin(), cells.end(), 0);
    halve(cells, std::max<std::size_t>(cells.size() / least_count, 1));
    centres_ = {};
  }

  std::vector<int> of_cell;
  int count = 0;

 private:
  void halve(std::span<int> cells, std::size_t most) {
    if (cells.size() <= most) {
      for (const int c : cells) of_cell[c] = count;
      ++count;
      return;
    }
    int longest = 0;
    double extent = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const auto [low, high] = std::minmax_element(cells.begin(), cells.end(), along(axis));
      if (const double own = centres_[*high][axis] - centres_[*low][axis]; own > extent) {
        extent = own;
        longest = axis;
      }
    }
    const std::size_t half = cells.size() / 2;
    std::nth_element(cells.begin(), cells.begin() + half, cells.end(), along(longest));
    halve(cells.first(half), most);
    halve(cells.subspan(half), most);
  }

  /// With no ties, every process finds the same halves.
  struct Order {
    std::span<const Point> centres;
    int axis;

    bool operator()(int a, int b) const {
      return std::pair(centres[a][axis], a) < std::pair(centres[b][axis], b);
    }
  };

  [[nodiscard]] Order along(int axis) const { return {centres_, axis}; }

  std::vector<Point> centres_;
};

/// A cell costs about as much as it has faces.
WeightedGraph graph_of(const Mesh& mesh, const CellClusters& clusters) {
  WeightedGraph graph{std::vector<int>(clusters.count)};
  std::vector<std::map<int, int>> links(clusters.count);
  for (int f = 0; f < mesh.face_count(); ++f) {
    const Face& face = mesh.face(f);
    const int first = clusters.of_cell[face.cells[0]];
    ++graph.weights[first];
    if (face.on_boundary()) continue;
    const int second = clusters.of_cell[face.cells[1]];
    ++graph.weights[second];
    if (first == second) continue;
    ++links[first][second];
    ++links[second][first];
  }
  for (const std::map<int, int>& own : links) {
    for (const auto& [other, faces] : own) {
      graph.neighbours.items.push_back(other);
      graph.link_weights.push_back(faces);
    }
    graph.neighbours.ends.push_back(static_cast<int>(graph.link_weights.size()));
  }
  return graph;
}

}  // namespace

std::vector<int> Division::ranks_of(const WeightedGraph& graph) const {
  return gathered(&team, team.rank() == 0 ? partitioner(graph, team.size()) : std::vector<int>());
}

std::vector<int> divide_cells(const Mesh& mesh, const Division& division) {
  CellClusters clusters(mesh, Division::groups_per_rank * division.team.size());
  const std::vector<int> ranks = division.ranks_of(graph_of(mesh, clusters));
  for (int& cluster : clusters.of_cell) cluster = ranks[cluster];
  return std::move(clusters.of_cell);
}

void leave_out_far_cells(const Mesh& mesh, int rank, bool with_outline, std::span<int> owners) {
  if (std::find(owners.begin(), owners.end(), rank) == owners.end()) {
    throw SolveError(fmt::format("{} is too small to give each rank a part", mesh.name()));
  }
  std::vector<bool> near(mesh.cells().vertices.size());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (owners[c] != rank) continue;
    for (const int v : mesh.cells().cell(c)) near[v] = true;
  }
  const auto is_near = [&](int v) { return near[v]; };
  const auto is_outer = [&](int f) { return mesh.face(f).on_boundary(); };
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto corners = mesh.cells().cell(c);
    const auto faces = mesh.cell_faces(c);
    const bool kept = std::any_of(corners.begin(), corners.end(), is_near) ||
                      (with_outline && std::any_of(faces.begin(), faces.end(), is_outer));
    if (!kept) owners[c] = -1;
  }
}

}  // namespace polyrate
