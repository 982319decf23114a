#include "core/field/nodal/system_errors.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/field/error_norms.hpp"
#include "core/field/moments.hpp"

namespace polyrate {
namespace {

/// The field of each region, less a constant.
std::vector<ExactSolution> exact_fields(const System& system, const SystemField& field, double t,
                                        double constant) {
  std::vector<ExactSolution> exact;
  for (int region = 0; region < std::ssize(system.regions); ++region) {
    const auto at_time = [&](const SystemFunction& function, double less) {
      return [&function, region, t, less](Points at, std::span<double> out) {
        function(region, {{at.x, at.y, at.z}}, t, out);
        for (double& value : out) value -= less;
      };
    };
    exact.push_back({at_time(field.value, constant), at_time(field.gradient, 0)});
  }
  return exact;
}

double mean_error(const ErrorNorms& errors) {
  double integral = 0;
  double measure = 0;
  for (const CellError& cell : errors.cells) {
    integral += cell.integral;
    measure += cell.area;
  }
  return integral / measure;
}

}  // namespace

void require_coverage(const NodalField& field, const System& system, const Mesh* mesh) {
  Position low{};
  Position high{};
  for (int j = 0; j < system.dimension(); ++j) {
    low[j] = system.box[j].low;
    high[j] = system.box[j].high;
  }
  Moments domain(low, high);
  Moments cells(low, high);
  if (mesh != nullptr) {
    Polytope cell;
    for (int c = 0; c < mesh->cell_count(); ++c) domain.add(mesh->cells().polytope(c, cell, false));
  } else {
    constexpr std::array shapes{CellShape::line, CellShape::quadrilateral, CellShape::hexahedron};
    const CellShape shape = shapes.at(system.dimension() - 1);
    std::vector<Position> corners;
    for (Position corner : reference_corners(shape)) {
      for (int j = 0; j < 3; ++j) corner[j] = corner[j] > 0 ? high[j] : low[j];
      corners.push_back(corner);
    }
    domain.add(CellMap(shape, corners));
  }
  for (const Element& element : field.elements()) cells.add(element.map());

  const double tolerance = cells.tolerance(domain.measure());
  if (!(std::abs(cells.measure() - domain.measure()) <= tolerance)) {
    constexpr std::array names{"a length", "an area", "a volume"};
    throw InputError(fmt::format("its cells cover {} of {:.8g}, but the domain has {:.8g}.",
                                 names.at(system.dimension() - 1), cells.measure(),
                                 domain.measure()));
  }
  if (!cells.agrees_with(domain, tolerance)) {
    throw InputError("its cells do not cover the domain: they are shifted, or overlap.");
  }
}

void measure_system_field(const NodalField& field, const System& system, int index, double t,
                          std::span<const Quantity> quantities, std::span<Measurement> columns) {
  std::vector<Norm> wanted;
  bool up_to_constant = false;
  for (const Quantity& quantity : quantities) {
    if (quantity.field != index) continue;
    wanted.push_back(quantity.norm);
    up_to_constant = quantity.up_to_constant;
  }
  const auto errors_less = [&](double constant, std::span<const Norm> own) {
    return error_norms(field, {}, exact_fields(system, system.fields[index], t, constant), own);
  };
  const ErrorNorms errors =
      errors_less(up_to_constant ? mean_error(errors_less(0, {})) : 0, wanted);
  const SolutionScales scales = field.scales(errors.solution);
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    if (quantities[i].field != index) continue;
    const Norm norm = quantities[i].norm;
    columns[i] = {.value = errors[norm], .floor = scales[norm].floor, .scale = scales[norm].size};
  }
}

}  // namespace polyrate
