#include "core/mesh/curved/drawing.hpp"

#include <algorithm>
#include <utility>

namespace polyrate {
namespace {

/// Those between the ends.
std::vector<Point> drawn_points(const Curve& curve) {
  double bend = 0;  // an eighth of the second derivative, roughly
  for (std::size_t j = 0; j < curve.bulge.size(); ++j) {
    bend += (j + 2.0) * (j + 2.0) * length(curve.bulge[j]) / 2;
  }
  const double needed = std::sqrt(bend / (1e-3 * length(curve.to - curve.from)));
  const auto segments = static_cast<int>(std::clamp(std::ceil(needed), 2.0, 32.0));
  std::vector<Point> points(segments - 1);
  for (int i = 1; i < segments; ++i) points[i - 1] = curve.at(1.0 * i / segments);
  return points;
}

}  // namespace

CellList with_polylines(CellList cells) {
  if (cells.curves.empty()) return cells;
  std::map<std::pair<int, int>, std::vector<int>> between;
  for (const auto& [ends, bulge] : std::exchange(cells.curves, {})) {
    std::vector<int>& own = between[ends];
    for (const Point point :
         drawn_points({cells.vertices[ends.first], cells.vertices[ends.second], bulge})) {
      own.push_back(static_cast<int>(cells.vertices.size()));
      cells.vertices.push_back(point);
    }
    between[{ends.second, ends.first}].assign(own.rbegin(), own.rend());
  }
  const auto add_row = [&](int from, int to, std::vector<int>& row) {
    row.push_back(from);
    const auto found = between.find({from, to});
    if (found != between.end()) row.insert(row.end(), found->second.begin(), found->second.end());
  };
  CellList drawn;
  for (int c = 0; c < cells.size(); ++c) {
    const auto own = cells.cell(c);
    std::vector<int> row;
    for (std::size_t i = 0; i < own.size(); ++i) add_row(own[i], own[(i + 1) % own.size()], row);
    drawn.add_cell(row);
  }
  cells.corners = std::move(drawn.corners);
  cells.offsets = std::move(drawn.offsets);
  for (const auto& [ends, group] : std::exchange(cells.tagged_faces, {})) {
    std::vector<int> row;
    add_row(ends[0], ends[1], row);
    row.push_back(ends[1]);
    for (std::size_t i = 1; i < row.size(); ++i) {
      cells.tagged_faces.push_back({{row[i - 1], row[i]}, group});
    }
  }
  return cells;
}

Box drawn_box(const CellList& cells) {
  Box box = bounding_box(cells.vertices);
  for (const auto& [ends, bulge] : cells.curves) {
    const Curve curve{cells.vertices[ends.first], cells.vertices[ends.second], bulge};
    for (const Point point : drawn_points(curve)) box.add(point);
  }
  return box;
}

}  // namespace polyrate
