#include "studies/api/callback.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/geometry/polygon.hpp"
#include "studies/api/convert.hpp"
#include "studies/solvers/command/field_errors.hpp"

namespace polyrate {
namespace {

using Triangle = std::array<Point, 3>;

/// The Lagrange element that equals the answer on one triangle of a cell.
/// @param largest_gap grows to the difference between the two at a point that is no node
/// @param largest_value grows to the size of the answer
Element interpolate(const api::Answer& answer, int cell, const Triangle& corners, int degree,
                    double& largest_gap, double& largest_value) {
  const auto place = [&](double s, double t) {
    return corners[0] + s * (corners[1] - corners[0]) + t * (corners[2] - corners[0]);
  };
  const auto value_at = [&](Point point) {
    const double value = answer.u(cell, point.x, point.y);
    if (!std::isfinite(value)) {
      throw SolveError(fmt::format("the solver's u is {} on cell {}", value, cell));
    }
    largest_value = std::max(largest_value, std::abs(value));
    return value;
  };
  const int steps = std::max(degree, 1);
  std::vector<Point> nodes(corners.begin(), corners.end());
  for (int i = 0; i < steps; ++i) {
    for (int j = i == 0 ? 1 : 0; j < steps && i + j <= steps; ++j) {
      nodes.push_back(place(static_cast<double>(i) / steps, static_cast<double>(j) / steps));
    }
  }
  std::vector<double> values(nodes.size());
  std::transform(nodes.begin(), nodes.end(), values.begin(), value_at);
  Element element(3, nodes, values);
  const Point probe = place(0.2817, 0.3679);
  largest_gap = std::max(largest_gap, std::abs(element.at(probe).value - value_at(probe)));
  return element;
}

OutsideField field_of(const api::Answer& answer, const Case& job) {
  const int degree = answer.degree.value_or(job.plan.scheme.k);
  if (degree < 0 || degree > Element::largest_degree) {
    throw SolveError(fmt::format("the degree of the solver's u is {}, but must be from 0 to {}",
                                 degree, Element::largest_degree));
  }
  CellList triangles{job.mesh.cells().vertices};
  std::vector<Element> elements;
  std::vector<int> regions;
  std::vector<Point> buffer;
  double gap = 0;
  double size = 0;
  for (int cell = 0; cell < job.mesh.cell_count(); ++cell) {
    const Polygon polygon = job.mesh.polygon(cell, buffer);
    const std::span<const int> vertices = job.mesh.cells().cell(cell);
    for (const auto& [a, b, c] : triangulate(polygon)) {
      triangles.add_cell(std::array{vertices[a], vertices[b], vertices[c]});
      elements.push_back(
          interpolate(answer, cell, {polygon[a], polygon[b], polygon[c]}, degree, gap, size));
      regions.push_back(job.regions[cell]);
    }
  }
  if (gap > 1e-10 * size) {
    throw SolveError(fmt::format(
        "the solver's u is no polynomial of degree {} on each cell. Set the answer's 'degree', or "
        "give its errors in 'values'.",
        degree));
  }
  return {Mesh(std::move(triangles), job.mesh.name()), std::move(elements), std::move(regions)};
}

void record(const api::Answer& answer, const Case& job, CaseResult& result) {
  // A zero field still gives the size of the solution, and so the round-off floor.
  std::vector<Measurement> measurements =
      measure_field(answer.u ? field_of(answer, job) : zero_field(job.mesh, job.regions),
                    job.problem, job.study.quantities);
  for (std::size_t i = 0; i < measurements.size(); ++i) {
    const std::string& name = job.study.info.columns[i].name;
    if (const auto given = answer.values.find(name); given != answer.values.end()) {
      measurements[i].value = given->second;
    } else if (!answer.u) {
      throw SolveError(fmt::format("the solver's answer has neither 'u' nor the value '{}'", name));
    }
  }
  result.measurements = std::move(measurements);
  result.dofs = answer.dofs;
}

}  // namespace

CaseSolver callback_solver(const std::function<api::Answer(const api::Case&)>& solver) {
  return [solver](const Case& job, CaseResult& result) {
    const api::Case given{job.study.info.name,    to_public(job.series.parameters),
                          job.plan.level,         job.plan.scheme.k,
                          job.plan.scheme.q,      result.h,
                          to_public(job.problem), to_public(job.mesh, job.regions)};
    record(solver(given), job, result);
  };
}

}  // namespace polyrate
