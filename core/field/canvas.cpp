#include "core/field/canvas.hpp"

#include <algorithm>
#include <limits>

#include "core/geometry/polygon.hpp"
#include "core/mesh/curved/drawing.hpp"
#include "core/mesh/locator.hpp"
#include "core/mesh/parts/subdomain.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

float to_float(double value) {
  constexpr double largest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -largest, largest));
}

}  // namespace

Canvas::Canvas(const Mesh& mesh)
    : blank_{joined_box(mesh, drawn_box(mesh.cells()))}, centres_(mesh.dimension()) {
  const double longer_side = mesh.dimension() == 3 ? 64 : 128;
  const Point size = blank_.box.high - blank_.box.low;
  const auto pixels_along = [&](double side) {
    return std::max(1,
                    static_cast<int>(std::lround(longer_side * side / std::max(size.x, size.y))));
  };
  blank_.width = pixels_along(size.x);
  blank_.height = pixels_along(size.y);
  if (mesh.dimension() == 2) {
    add_slice(mesh, 0);
    return;
  }
  // Off the planes of symmetry, on which a solution often vanishes.
  for (const double share : {0.85, 0.55, 0.2}) {
    add_slice(mesh, blank_.slices.emplace_back(blank_.box.low.z + share * size.z));
  }
}

void Canvas::add_slice(const Mesh& mesh, double z) {
  Box slice = blank_.box;
  slice.low.z = z;
  const std::vector<int> under = cells_under_pixels(mesh, slice, blank_.width, blank_.height);
  const auto first = static_cast<int>(blank_.solution.size());
  blank_.solution.resize(first + under.size(), std::numeric_limits<float>::quiet_NaN());
  for (int pixel = 0; pixel < std::ssize(under); ++pixel) {
    if (under[pixel] < 0 || !mesh.owns(under[pixel])) continue;
    pixels_.push_back(first + pixel);
    cells_.push_back(under[pixel]);
    centres_.add(pixel_centre(slice, blank_.width, blank_.height, pixel));
  }
}

SolutionPicture Canvas::paint(const DiscreteField& field,
                              std::span<const CellError> cell_errors) const {
  std::vector<double> values(pixels_.size());
  field.evaluate(cells_, centres_.points(), values);
  struct Dot {
    int pixel = 0;
    float solution = 0;
    float error = 0;
  };
  std::vector<Dot> dots(pixels_.size());
  for (std::size_t i = 0; i < pixels_.size(); ++i) {
    dots[i] = {pixels_[i], to_float(values[i])};
    if (cell_errors.empty()) continue;
    const CellError& error = cell_errors[cells_[i]];
    dots[i].error = to_float(std::sqrt(error[Norm::l2] / error.area));
  }
  SolutionPicture picture = blank_;
  if (!cell_errors.empty()) picture.error = blank_.solution;
  for (const Dot& one : gathered(field.team(), std::move(dots))) {
    picture.solution[one.pixel] = one.solution;
    if (!cell_errors.empty()) picture.error[one.pixel] = one.error;
  }
  return picture;
}

}  // namespace polyrate
