#include "studies/api/system_case.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/field/nodal/system_errors.hpp"
#include "studies/solvers/callback/interpolation.hpp"

namespace polyrate {
namespace {

api::BatchFunction batch_function(const std::shared_ptr<const System>& system,
                                  const SystemFunction& function, std::size_t components) {
  return [system, &function, components](const std::vector<Position>& points, double t) {
    const std::size_t n = points.size();
    std::array<std::vector<double>, 3> along;
    for (int j = 0; j < system->dimension(); ++j) {
      for (const Position& point : points) along[j].push_back(point[j]);
    }
    const auto part = [&](std::size_t first, std::size_t count) {
      SpacePoints at;
      for (int j = 0; j < system->dimension(); ++j) at.coordinates[j] = {&along[j][first], count};
      return at;
    };
    std::vector<int> regions(n);
    if (n > 0) system->locate(part(0, n), t, regions);
    std::vector<double> values(n * components);
    std::vector<double> out;
    for (std::size_t first = 0, last = 0; first < n; first = last) {
      while (last < n && regions[last] == regions[first]) ++last;
      const std::size_t count = last - first;
      out.resize(count * components);
      function(regions[first], part(first, count), t, out);
      for (std::size_t i = 0; i < out.size(); ++i) {
        values[(first + i % count) * components + i / count] = out[i];
      }
    }
    return values;
  };
}

/// The answer's own cells, or else the simplices of each cell of the case's mesh.
std::vector<std::vector<CellMap>> pieces_of(const std::vector<std::vector<Position>>& cells,
                                            const CaseMesh& on, int dimension) {
  std::vector<std::vector<CellMap>> pieces;
  for (const std::vector<Position>& corners : cells) {
    for (const CellShape shape : {CellShape::line, CellShape::triangle, CellShape::quadrilateral,
                                  CellShape::tetrahedron, CellShape::hexahedron}) {
      if (dimension_of(shape) == dimension && reference_corners(shape).size() == corners.size()) {
        pieces.push_back({CellMap(shape, corners)});
      }
    }
  }
  if (pieces.size() < cells.size() || (pieces.empty() && !on.mesh)) {
    throw SolveError(fmt::format(
        "the answer's 'cells' must be simplices or boxes of {} dimensions, given by their corners",
        dimension));
  }
  for (int c = 0; cells.empty() && c < on.mesh->cell_count(); ++c) {
    pieces.push_back(simplices_of(*on.mesh, c));
  }
  return pieces;
}

}  // namespace

api::System to_public(const std::shared_ptr<const System>& system) {
  api::System result{system->dimension()};
  for (const CoordinateRange range : system->box) result.domain.push_back({range.low, range.high});
  for (const SystemField& field : system->fields) {
    result.fields[field.name] = batch_function(system, field.value, field.components);
    result.gradients[field.name] =
        batch_function(system, field.gradient, field.components * system->dimension());
  }
  for (const SystemField& source : system->sources) {
    result.sources[source.name] = batch_function(system, source.value, source.components);
  }
  return result;
}

std::map<int, NodalField> system_fields(const std::map<std::string, api::Field>& answered,
                                        const std::vector<std::vector<Position>>& cells,
                                        const Case& c, const CaseMesh& on) {
  const System& system = *c.series.system;
  std::map<int, NodalField> fields;
  for (const Quantity& quantity : c.study.quantities) {
    if (quantity.field < 0 || fields.contains(quantity.field)) continue;
    const SystemField& exact = system.fields[quantity.field];
    const auto given = answered.find(exact.name);
    if (given == answered.end()) continue;
    NodalField& field = fields[quantity.field];
    field = interpolated_field(given->second.values, given->second.degree, exact,
                               pieces_of(cells, on, system.dimension()));
    require_coverage(field, system, on.mesh.get());
  }
  return fields;
}

}  // namespace polyrate
