#pragma once

#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// A face of the boundary as it was before any refinement, which may stand for a piece of a curve
/// or of a curved surface through its corners.
struct Chord {
  std::vector<Point> corners;  ///< as in a Facet whose normal points out of the mesh
  std::vector<int> faces;      ///< those that it has become
  bool straight = false;       ///< its neighbours show that it cuts across no curve
  double blur = 0;             ///< how far rounding may have moved a coordinate of its corners

  /// Outward, and of length one.
  [[nodiscard]] Point normal() const;

  /// Its diameter.
  [[nodiscard]] double size() const;

  /// The mean of its corners.
  [[nodiscard]] Point middle() const;

  /// How far a quarter of a circle, or a dome as steep, through the corners may pass from a point
  /// of the chord.
  [[nodiscard]] double bulge(Point at) const;

  /// The points at which a curve is held against bulge(): near each corner, and in the middle.
  [[nodiscard]] std::vector<Point> stations() const;
};

/// The mesh's boundary, each face in one chord.
[[nodiscard]] std::vector<Chord> chords_of(const Mesh& mesh);

}  // namespace polyrate
