#include "core/geometry/pieces/solid_pieces.hpp"

#include <algorithm>
#include <optional>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/half_space.hpp"

namespace polyrate {
namespace {

class SolidCutter {
 public:
  explicit SolidCutter(const Polytope& solid) : solid_(solid), box_(bounding_box(solid)) {
    flat_ = 1e-13 * length(box_.high - box_.low) + 2e-15 * length(box_.high);
    for (int f = 0; f < solid.face_count(); ++f) {
      const auto& face = faces_.emplace_back(solid.facet(f).corners);
      planes_.push_back({face[0], normalized(vector_area(face)), flat_});
    }
  }

  std::vector<SolidPiece> cut() {
    if (!add_prism() && !add_cones()) add_convex_parts(as_solid(box_), shards());
    return std::move(pieces_);
  }

 private:
  /// A convex part of a face.
  struct Shard {
    int face = 0;
    std::vector<Point> corners;
  };

  bool add_prism() {
    const std::size_t n = faces_.size() - 2;
    if (solid_.corners.size() != 2 * n) return false;
    for (const std::vector<Point>& base : faces_) {
      if (base.size() != n) continue;
      Point sweep;
      for (const Point corner : solid_.corners) sweep = sweep + (1.0 / n) * (corner - base[0]);
      for (const Point corner : base) sweep = sweep - (2.0 / n) * (corner - base[0]);
      const auto has_image = [&](Point corner) {
        return std::any_of(solid_.corners.begin(), solid_.corners.end(),
                           [&](Point other) { return length(corner + sweep - other) <= flat_; });
      };
      if (!std::all_of(base.begin(), base.end(), has_image)) continue;
      for (const Quadrilateral& piece : face_pieces(base)) pieces_.push_back({piece, sweep, true});
      return true;
    }
    return false;
  }

  [[nodiscard]] double depth_under(int f, Point apex) const {
    const bool own = std::count(faces_[f].begin(), faces_[f].end(), apex) > 0;
    return own ? 0 : -planes_[f].height(apex);
  }

  /// The pieces that cones from the apex take; empty if it does not see every face from inside.
  [[nodiscard]] std::optional<std::size_t> cone_count(Point apex) const {
    std::size_t count = 0;
    for (int f = 0; f < solid_.face_count(); ++f) {
      const double depth = depth_under(f, apex);
      if (depth < 0) return std::nullopt;
      if (depth > 0) count += (faces_[f].size() - 1) / 2;
    }
    return count;
  }

  bool add_cones() {
    std::optional<std::size_t> least;
    Point apex = centroid(solid_);
    for (const Point corner : solid_.corners) {
      const auto count = cone_count(corner);
      if (!count || (least && *least <= *count)) continue;
      least = count;
      apex = corner;
    }
    if (!least && !cone_count(apex)) return false;
    for (int f = 0; f < solid_.face_count(); ++f) {
      if (depth_under(f, apex) == 0) continue;
      for (const Quadrilateral& piece : face_pieces(faces_[f])) pieces_.push_back({piece, apex});
    }
    return true;
  }

  [[nodiscard]] std::vector<Shard> shards() const {
    std::vector<Shard> all;
    for (int f = 0; f < solid_.face_count(); ++f) {
      for (const Quadrilateral& piece : face_pieces(faces_[f])) {
        all.push_back({f, {piece.begin(), piece.end() - (is_triangle(piece) ? 1 : 0)}});
      }
    }
    return all;
  }

  /// Splits a convex room by the planes of the faces in it. A part that holds no more faces is
  /// inside if it lies behind the last plane.
  void add_convex_parts(const ConvexSolid& room, const std::vector<Shard>& inside) {
    const int face = inside.front().face;
    for (const bool behind : {true, false}) {
      const HalfSpace half = behind ? planes_[face] : planes_[face].opposite();
      const ConvexSolid part = clipped(room, half);
      if (part.empty()) continue;
      std::vector<Shard> rest;
      for (const Shard& shard : inside) {
        if (shard.face == face) continue;
        if (auto own = clipped(shard.corners, half); !own.empty()) {
          rest.push_back({shard.face, std::move(own)});
        }
      }
      if (!rest.empty()) {
        add_convex_parts(part, rest);
      } else if (behind) {
        add_convex(part);
      }
    }
  }

  void add_convex(const ConvexSolid& part) {
    const Point apex = part[0][0];
    for (const std::vector<Point>& face : part) {
      if (std::count(face.begin(), face.end(), apex) > 0) continue;
      for (const Quadrilateral& base : fan_of_pieces(face)) {
        if (const SolidPiece piece{base, apex}; piece.volume() > 0) pieces_.push_back(piece);
      }
    }
  }

  const Polytope& solid_;
  Box box_;
  double flat_ = 0;
  std::vector<std::vector<Point>> faces_;
  std::vector<HalfSpace> planes_;
  std::vector<SolidPiece> pieces_;
};

}  // namespace

double SolidPiece::volume() const {
  return swept ? -dot(vector_area(base), apex) : dot(vector_area(base), base[0] - apex) / 3;
}

std::vector<SolidPiece> solid_pieces(const Polytope& polyhedron) {
  std::vector<SolidPiece> pieces = SolidCutter(polyhedron).cut();
  if (pieces.empty()) throw InputError("the polyhedron has no volume");
  return pieces;
}

std::vector<Tetrahedron> tetrahedra_of(const Polytope& polyhedron) {
  std::vector<Tetrahedron> all;
  const auto add = [&](Point a, Point b, Point c, Point d) {
    const double volume = dot(vector_product(b - a, c - a), d - a);
    if (volume != 0) all.push_back(volume > 0 ? Tetrahedron{a, b, c, d} : Tetrahedron{a, c, b, d});
  };
  for (const SolidPiece& piece : solid_pieces(polyhedron)) {
    for (int i = 1; i < (is_triangle(piece.base) ? 2 : 3); ++i) {
      const Point a = piece.base[0];
      const Point b = piece.base[i];
      const Point c = piece.base[i + 1];
      add(a, b, c, piece.at(a, 0));
      if (!piece.swept) continue;
      add(b, c, piece.at(a, 0), piece.at(b, 0));
      add(c, piece.at(a, 0), piece.at(b, 0), piece.at(c, 0));
    }
  }
  return all;
}

Polytope as_polyhedron(const Tetrahedron& tetrahedron) {
  return {{tetrahedron.begin(), tetrahedron.end()}, {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}};
}

}  // namespace polyrate
