#pragma once

#include <optional>
#include <vector>

#include "core/geometry/polygon.hpp"

namespace polyrate {

/// A convex part of a flat face.
struct FacePart {
  int face = 0;
  std::vector<Point> corners;
  Point normal;  ///< of length one
  double area = 0;

  [[nodiscard]] double height(Point point) const { return dot(point - corners[0], normal); }
};

/// Appends the parts of a face, but none without area.
void add_face_parts(Polygon corners, int face, std::vector<FacePart>& parts);

/// What of one part lies straight over or under another.
struct Overhang {
  double low = 0;  ///< the least height over that other
  double high = 0;
  double share = 0;   ///< of the smaller part's area
  double cosine = 0;  ///< between their normals

  [[nodiscard]] bool crosses(double tolerance) const {
    return low < -tolerance && high > tolerance;
  }
  [[nodiscard]] bool coincides(double tolerance) const {
    return low >= -tolerance && high <= tolerance && std::abs(cosine) > 0.99 && share > 1e-6;
  }
};

/// Empty if nothing of `part` lies over `base`, less a margin along the edges of that.
[[nodiscard]] std::optional<Overhang> overhang(const FacePart& part, const FacePart& base,
                                               double margin);

}  // namespace polyrate
