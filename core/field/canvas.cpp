#include "core/field/canvas.hpp"

#include <algorithm>
#include <limits>

#include "core/geometry/polygon.hpp"
#include "core/mesh/locator.hpp"

namespace polyrate {
namespace {

float to_float(double value) {
  constexpr double largest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -largest, largest));
}

}  // namespace

Canvas::Canvas(const Mesh& mesh) : blank_{bounding_box(mesh.cells().vertices)} {
  constexpr double longer_side = 128;
  const Point size = blank_.box.high - blank_.box.low;
  const auto pixels_along = [&](double side) {
    return std::max(1,
                    static_cast<int>(std::lround(longer_side * side / std::max(size.x, size.y))));
  };
  blank_.width = pixels_along(size.x);
  blank_.height = pixels_along(size.y);
  const std::vector<int> under = cells_under_pixels(mesh, blank_.box, blank_.width, blank_.height);
  blank_.solution.assign(under.size(), std::numeric_limits<float>::quiet_NaN());
  for (int pixel = 0; pixel < std::ssize(under); ++pixel) {
    if (under[pixel] < 0) continue;
    const Point centre = pixel_centre(blank_.box, blank_.width, blank_.height, pixel);
    pixels_.push_back(pixel);
    cells_.push_back(under[pixel]);
    x_.push_back(centre.x);
    y_.push_back(centre.y);
  }
}

SolutionPicture Canvas::paint(const DiscreteField& field,
                              std::span<const CellError> cell_errors) const {
  std::vector<double> values(pixels_.size());
  field.evaluate(cells_, {x_, y_}, values);
  SolutionPicture picture = blank_;
  if (!cell_errors.empty()) picture.error = blank_.solution;
  for (std::size_t i = 0; i < pixels_.size(); ++i) {
    picture.solution[pixels_[i]] = to_float(values[i]);
    if (cell_errors.empty()) continue;
    const CellError& error = cell_errors[cells_[i]];
    picture.error[pixels_[i]] = to_float(std::sqrt(error[Norm::l2] / error.area));
  }
  return picture;
}

}  // namespace polyrate
