#include "core/mesh/repair/solids/face_parts.hpp"

#include <algorithm>

#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/half_space.hpp"
#include "core/mesh/repair/simple_polygon.hpp"

namespace polyrate {

void add_face_parts(Polygon corners, int face, std::vector<FacePart>& parts) {
  const Point normal = normalized(vector_area(corners));
  for (const Quadrilateral& piece : face_pieces(corners)) {
    const double area = dot(vector_area(piece), normal);
    if (area <= round_off_at(piece) * diameter(piece)) continue;
    parts.push_back(
        {face, {piece.begin(), piece.end() - (is_triangle(piece) ? 1 : 0)}, normal, area});
  }
}

std::optional<Overhang> overhang(const FacePart& part, const FacePart& base, double margin) {
  std::vector<Point> over;
  Polygon rest = part.corners;
  Point from = base.corners.back();
  for (const Point to : base.corners) {
    const Point outward = normalized(vector_product(to - from, base.normal));
    over = clipped(rest, {from - margin * outward, outward});
    if (over.empty()) return std::nullopt;
    rest = over;
    from = to;
  }
  Overhang found{base.height(over[0]), base.height(over[0]),
                 length(vector_area(over)) / std::min(part.area, base.area),
                 dot(part.normal, base.normal)};
  for (const Point corner : over) {
    found.low = std::min(found.low, base.height(corner));
    found.high = std::max(found.high, base.height(corner));
  }
  return found;
}

}  // namespace polyrate
