#include "manufactured/meshes/voronoi/voronoi_cell.hpp"

#include <algorithm>

#include <voro++/voro++.hh>

namespace polyrate {
namespace {

class VoronoiPolygon : public VoronoiCell {
 public:
  void reset(Point site, Point far) override {
    site_ = site;
    cell_.corners = {{0, 0}, {far.x, 0}, far, {0, far.y}};
  }

  void clip(Point other) override {
    std::vector<Point>& polygon = cell_.corners;
    const Point middle = 0.5 * (site_ + other);
    const auto beyond = [&](Point p) { return dot(p - middle, other - site_); };
    if (std::none_of(polygon.begin(), polygon.end(), [&](Point p) { return beyond(p) > 0; }))
      return;
    kept_.clear();
    Point a = polygon.back();
    for (const Point b : polygon) {
      if ((beyond(a) > 0) != (beyond(b) > 0)) {
        kept_.push_back(a + (beyond(a) / (beyond(a) - beyond(b))) * (b - a));
      }
      if (beyond(b) <= 0) kept_.push_back(b);
      a = b;
    }
    polygon.swap(kept_);
  }

  [[nodiscard]] double squared_reach() override {
    double square = 0;
    for (const Point p : cell_.corners) square = std::max(square, dot(p - site_, p - site_));
    return 4 * square;
  }
  [[nodiscard]] Point centre() override { return centroid(cell_); }
  [[nodiscard]] const Polytope& polytope() override { return cell_; }

 private:
  Point site_;
  Polytope cell_;
  std::vector<Point> kept_;
};

/// Voro++ keeps the cell about the site, with its coordinates doubled.
class VoronoiPolyhedron : public VoronoiCell {
 public:
  void reset(Point site, Point far) override {
    site_ = site;
    far_ = far;
    cut_.init(-site.x, far.x - site.x, -site.y, far.y - site.y, -site.z, far.z - site.z);
  }

  void clip(Point other) override {
    const Point step = other - site_;
    cut_.plane(step.x, step.y, step.z);
  }

  [[nodiscard]] double squared_reach() override { return cut_.max_radius_squared(); }

  [[nodiscard]] Point centre() override {
    Point offset;
    cut_.centroid(offset.x, offset.y, offset.z);
    return site_ + offset;
  }

  [[nodiscard]] const Polytope& polytope() override {
    std::vector<double> coordinates;
    cut_.vertices(site_.x, site_.y, site_.z, coordinates);
    cell_.corners.assign(coordinates.size() / 3, {});
    for (int i = 0; i < std::ssize(coordinates); ++i) {
      double& own = cell_.corners[i / 3][i % 3] = coordinates[i];
      for (const double side : {0.0, far_[i % 3]}) own = std::abs(own - side) < 1e-10 ? side : own;
    }
    // Each face is its number of corners, and then those, clockwise from outside.
    std::vector<int> faces;
    cut_.face_vertices(faces);
    cell_.faces.clear();
    for (auto face = faces.begin(); face != faces.end(); face += 1 + *face) {
      std::reverse(face + 1, face + 1 + *face);
      cell_.faces.add({face + 1, face + 1 + *face});
    }
    return cell_;
  }

 private:
  Point site_;
  Point far_;
  voro::voronoicell cut_;
  Polytope cell_;
};

}  // namespace

std::unique_ptr<VoronoiCell> voronoi_cell(int dimension) {
  if (dimension == 3) return std::make_unique<VoronoiPolyhedron>();
  return std::make_unique<VoronoiPolygon>();
}

}  // namespace polyrate
