#include "studies/run/measure.hpp"

#include <numeric>

#include <fmt/core.h>

#include "core/hybrid/evaluate.hpp"
#include "core/hybrid/scales.hpp"
#include "core/mesh/locator.hpp"

namespace polyrate {
namespace {

double mean(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double integral_over(const Quantity& quantity, const std::vector<double>& by_region) {
  return quantity.region ? by_region[*quantity.region]
                         : std::accumulate(by_region.begin(), by_region.end(), 0.0);
}

/// The mean over the same cells that u_0 is read from, which matters on an interface.
double exact_point_value(const Quantity& quantity, const Mesh& mesh, std::span<const int> regions,
                         const std::vector<ExactSolution>& exact) {
  std::vector<double> values;
  for (const int c : probe_cells(mesh, quantity)) {
    exact[regions[c]].value({{&quantity.point.x, 1}, {&quantity.point.y, 1}},
                            {&values.emplace_back(), 1});
  }
  return mean(values);
}

}  // namespace

std::vector<int> probe_cells(const Mesh& mesh, const Quantity& quantity) {
  std::vector<int> cells = cells_at(mesh, quantity.point, quantity.side);
  if (cells.empty()) {
    const bool inside = !cells_at(mesh, quantity.point, std::nullopt).empty();
    throw InputError(quantity.where, fmt::format("{} ({:g}, {:g}) lies outside {}",
                                                 inside ? "the named side of" : "the point",
                                                 quantity.point.x, quantity.point.y, mesh.name()));
  }
  return cells;
}

double value_of(const Quantity& quantity, const Solution& solution, const Mesh& mesh,
                const Problem& problem) {
  if (quantity.kind == Quantity::Kind::integral) {
    return integral_over(quantity,
                         region_integrals(solution, static_cast<int>(problem.regions.size())));
  }
  const std::vector<int> cells = probe_cells(mesh, quantity);
  const std::vector<double> x(cells.size(), quantity.point.x);
  const std::vector<double> y(cells.size(), quantity.point.y);
  std::vector<double> values(cells.size());
  evaluate(solution, cells, {x, y}, values);
  return mean(values);
}

std::vector<Measurement> scales_of(std::span<const Quantity> quantities, const Solution& solution,
                                   const Mesh& mesh) {
  const SolutionScales scales = solution_scales(solution);
  std::vector<Measurement> result;
  for (const Quantity& quantity : quantities) {
    NormScale own = scales[quantity.norm];
    if (quantity.kind == Quantity::Kind::point) {
      own = point_scale(solution, probe_cells(mesh, quantity));
    } else if (quantity.kind == Quantity::Kind::integral) {
      const double root_area = std::sqrt(mesh.area());
      own = {root_area * scales.l2.size, root_area * scales.l2.floor};
    }
    result.push_back({.floor = own.floor, .scale = own.size});
  }
  return result;
}

Measured measure(const StudyPlan& study, const Problem& problem, const Mesh& mesh,
                 std::span<const int> regions, const Solution& solution, const Standard& standard) {
  const bool is_reference = !standard.quantities.empty();
  std::vector<Norm> wanted;
  for (const Quantity& quantity : study.quantities) {
    if (quantity.kind == Quantity::Kind::norm) wanted.push_back(quantity.norm);
  }
  ErrorNorms errors;
  if (!standard.fields.empty() && (!wanted.empty() || !is_reference)) {
    errors = error_norms(solution, problem, standard.fields, wanted);
  }

  Measured result{scales_of(study.quantities, solution, mesh), std::move(errors.cell_errors)};
  for (std::size_t i = 0; i < study.quantities.size(); ++i) {
    const Quantity& quantity = study.quantities[i];
    Measurement& column = result.columns[i];
    if (is_reference) {
      column.reference_error = standard.quantities[i].reference_error;
      column.floor += standard.quantities[i].floor;
    }
    if (quantity.kind == Quantity::Kind::norm) {
      column.value = errors[quantity.norm];
      continue;
    }
    column.value = value_of(quantity, solution, mesh, problem);
    if (study.info.columns[i].kind == Column::Kind::value) continue;
    const double truth = is_reference ? standard.quantities[i].value
                         : quantity.kind == Quantity::Kind::point
                             ? exact_point_value(quantity, mesh, regions, standard.fields)
                             : integral_over(quantity, errors.integrals);
    column.value = std::abs(column.value - truth);
  }
  return result;
}

}  // namespace polyrate
