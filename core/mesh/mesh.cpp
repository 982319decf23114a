#include "core/mesh/mesh.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"

namespace polyrate {

Mesh::Mesh(CellList cells, std::string name)
    : cells_(std::move(cells)), name_(std::move(name)), cell_edges_(cells_.corners.size()) {
  // The edges at each lower vertex form a linked list.
  constexpr int none = -1;
  std::vector<int> first(cells_.vertices.size(), none);
  std::vector<int> next;
  edges_.reserve(cells_.vertices.size() + cells_.offsets.size());
  next.reserve(edges_.capacity());

  for (int c = 0; c < cell_count(); ++c) {
    const auto corners = cells_.cell(c);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const int from = corners[i];
      const int to = corners[i + 1 < corners.size() ? i + 1 : 0];
      const int low = std::min(from, to);
      const int high = std::max(from, to);
      int e = first[low];
      while (e != none && std::max(edges_[e].vertices[0], edges_[e].vertices[1]) != high) {
        e = next[e];
      }
      if (e == none) {
        e = edge_count();
        edges_.push_back({{from, to}, {c, Edge::no_cell}});
        next.push_back(first[low]);
        first[low] = e;
      } else if (Edge& edge = edges_[e]; edge.on_boundary() && edge.vertices[0] == to) {
        edge.cells[1] = c;
      } else {
        const std::string cause =
            edge.on_boundary()
                ? fmt::format("cells {} and {} overlap along", edge.cells[0], c)
                : fmt::format("three cells ({}, {} and {}) share", edge.cells[0], edge.cells[1], c);
        const double size = length(vertex(to) - vertex(from));
        throw InputError({name_}, fmt::format("{} the edge from {} to {}", cause,
                                              coordinates_text(vertex(from), size),
                                              coordinates_text(vertex(to), size)));
      }
      cell_edges_[cells_.offsets[c] + i] = e;
    }
  }
}

double Mesh::largest_diameter() const {
  std::vector<Point> buffer;
  double largest = 0;
  for (int c = 0; c < cell_count(); ++c) largest = std::max(largest, diameter(polygon(c, buffer)));
  return largest;
}

double Mesh::area() const {
  std::vector<Point> buffer;
  double sum = 0;
  for (int c = 0; c < cell_count(); ++c) sum += signed_area(polygon(c, buffer));
  return sum;
}

}  // namespace polyrate
