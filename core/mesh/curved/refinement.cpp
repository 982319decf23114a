#include "core/mesh/curved/refinement.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/curved/clearance.hpp"

namespace polyrate {
namespace {

/// Gordon and Hall's map from the unit triangle or square onto a cell, less its straight part.
class Blend {
 public:
  static constexpr std::array<Point, 4> square{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};

  explicit Blend(const Polytope& cell) : cell_(cell) {}

  [[nodiscard]] Point corner(int i) const {
    const int n = cell_.face_count();
    return square[n == 3 && i % n == 2 ? 3 : i % n];
  }

  /// @pre `at` is no corner
  [[nodiscard]] Point shift(Point at) const {
    if (cell_.face_count() == 4) {
      return (1 - at.y) * offset(0, at.x) + at.x * offset(1, at.y) + at.y * offset(2, 1 - at.x) +
             (1 - at.x) * offset(3, 1 - at.y);
    }
    const std::array shares{1 - at.x - at.y, at.x, at.y};
    Point sum;
    for (int i = 0; i < 3; ++i) {
      const double t = (1 + shares[(i + 1) % 3] - shares[i]) / 2;
      sum = sum + shares[i] * shares[(i + 1) % 3] / (t * (1 - t)) * offset(i, t);
    }
    return sum;
  }

  /// Of the image of a segment.
  [[nodiscard]] Bulge bulge(Point from, Point to) const {
    const auto position = [&](double t) { return shift(from + t * (to - from)); };
    const double noise = 1e-15 * length(cell_.corners[1] - cell_.corners[0]);
    return fit_curve(shift(from), shift(to), position, noise).value_or(Curve()).bulge;
  }

 private:
  [[nodiscard]] Point offset(int side, double t) const {
    return Curve{{}, {}, cell_.bulges[side]}.at(t);
  }

  const Polytope& cell_;
};

class Children {
 public:
  Children(CellList& fine, const Mesh& coarse, int parent, int first, int end)
      : fine_(fine), coarse_(coarse), parent_(parent), first_(first), end_(end) {}

  void fit_into(const Polytope& cell) {
    // These are the triangles, and the quadrilaterals that became four.
    if (end_ - first_ == 4) blend_into(cell);
    if (least_room() >= 0) return;
    throw InputError({coarse_.name()},
                     cell_text(coarse_.cells(), parent_) +
                         " is too thin beside its curved edge to be refined. Use a finer mesh "
                         "there, or list a file for each level.");
  }

 private:
  void blend_into(const Polytope& cell) {
    const Blend blend(cell);
    std::map<int, Point> places;  // of the new vertices, in the unit cell
    for (int i = 0; i < cell.face_count(); ++i) {
      const auto middle = std::ssize(coarse_.cells().vertices) + coarse_.cell_faces(parent_)[i];
      places[static_cast<int>(middle)] = 0.5 * (blend.corner(i) + blend.corner(i + 1));
    }
    if (cell.face_count() == 4) {
      const int centre = std::ranges::max(fine_.cell(first_));
      fine_.vertices[centre] = fine_.vertices[centre] + blend.shift(places[centre] = {0.5, 0.5});
    }
    if (least_room() >= std::min(least_clearance, std::ranges::min(clearances(cell)) / 2)) return;
    for (int c = first_; c < end_; ++c) {
      const auto own = fine_.cell(c);
      for (std::size_t i = 0; i < own.size(); ++i) {
        const int from = own[i];
        const int to = own[(i + 1) % own.size()];
        if (from > to || !places.contains(from) || !places.contains(to)) continue;
        fine_.set_bulge(from, to, blend.bulge(places[from], places[to]));
      }
    }
  }

  /// Negative if a child is not sound.
  [[nodiscard]] double least_room() const {
    Polytope child;
    double least = 1;
    for (int c = first_; c < end_; ++c) {
      if (!is_sound_cell(fine_.polytope(c, child))) return -1;
      least = std::min(least, std::ranges::min(clearances(child)));
    }
    return least;
  }

  CellList& fine_;
  const Mesh& coarse_;
  int parent_;
  int first_;
  int end_;
};

}  // namespace

void keep_on_curves(CellList& fine, const Mesh& coarse, std::span<const int> first_child) {
  if (coarse.cells().curves.empty()) return;
  Facet facet;
  for (int e = 0; e < coarse.face_count(); ++e) {
    if (!coarse.is_curved(e)) continue;
    const Curve curve = coarse.facet(e, facet).curve();
    const int middle = static_cast<int>(coarse.cells().vertices.size()) + e;
    fine.vertices[middle] = curve.at(0.5);
    fine.set_bulge(coarse.edge(e).vertices[0], middle, curve.part(0, 0.5).bulge);
    fine.set_bulge(middle, coarse.edge(e).vertices[1], curve.part(0.5, 1).bulge);
  }
  Polytope cell;
  for (int c = 0; c < coarse.cell_count(); ++c) {
    if (!coarse.polytope(c, cell).curved()) continue;
    Children(fine, coarse, c, first_child[c], first_child[c + 1]).fit_into(cell);
  }
}

}  // namespace polyrate
