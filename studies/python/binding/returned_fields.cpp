#include "studies/python/binding/returned_fields.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/field/nodal/grid_field.hpp"
#include "core/field/nodal/system_errors.hpp"
#include "studies/python/binding/meshes.hpp"
#include "studies/solvers/callback/curved_field.hpp"
#include "studies/solvers/command/returned_field.hpp"

namespace polyrate::python {
namespace {

const Mesh& required_mesh(const CaseMesh& on) {
  if (on.mesh) return *on.mesh;
  throw InputError("it has no points and cells of its own, and the study has no 'mesh'.");
}

bool has_curves(const CaseMesh& on) {
  return on.mesh && !on.mesh->cells().curves.empty();
}

InputError not_for_curves() {
  return InputError(
      "it has straight cells, but the mesh is curved. Return numbers or, for a diffusion problem, "
      "a PolynomialField or a CellField on the case's own mesh.");
}

/// The field's own grid or else the case's mesh, with its values under this name.
Grid grid_with_values(const py::dict& field, const std::string& name, const CaseMesh& on) {
  Grid grid;
  if (field.contains("grid")) {
    grid = grid_of_arrays(field["grid"]);
  } else {
    CellList cells = required_mesh(on).cells();
    cells.tagged_faces.clear();
    grid = grid_of(std::move(cells));
  }
  Grid::Array array{field["components"].cast<int>(), numbers_of<double>(field["values"])};
  const bool nodal = field["nodal"].cast<bool>();
  const std::size_t rows = array.values.size() / array.components;
  const std::size_t wanted = nodal ? grid.point_count() : grid.cells.size();
  if (rows != wanted) {
    throw InputError(fmt::format("its values have {} rows, but there are {} {}.", rows, wanted,
                                 nodal ? "points" : "cells"));
  }
  (nodal ? grid.point_data : grid.cell_data)[name] = std::move(array);
  return grid;
}

/// Calls Python once for all the points that `interpolate` reads, which a first pass finds.
template <class Interpolate>
auto in_one_batch(const py::handle function, int components, const Interpolate& interpolate) {
  std::vector<int> cells;
  std::vector<Position> points;
  {
    const py::gil_scoped_release released;
    interpolate([&](int cell, const std::vector<Position>& at) {
      cells.insert(cells.end(), at.size(), cell);
      points.insert(points.end(), at.begin(), at.end());
      return std::vector<double>(at.size() * components);
    });
  }
  const auto values = numbers_of<double>(function(bytes_of(cells), bytes_of(points)));
  if (values.size() != points.size() * components) {
    throw InputError(fmt::format("its function gives {} values at {} points, not {} for each.",
                                 values.size(), points.size(), components));
  }
  const py::gil_scoped_release released;
  auto next = values.begin();
  return interpolate([&](int /*cell*/, const std::vector<Position>& at) {
    const auto first = std::exchange(next, next + std::ssize(at) * components);
    return std::vector<double>(first, next);
  });
}

LagrangeField diffusion_field(const py::dict& field, const CaseMesh& on) {
  if (!on.mesh) throw InputError("a field needs the study to have a 'problem' and a 'mesh'.");
  if (field.contains("function")) {
    const int degree = field["degree"].cast<int>();
    return in_one_batch(field["function"], 1, [&](const CellFunction& u) {
      return has_curves(on) ? curved_field(u, degree, on) : interpolated_field(u, degree, on);
    });
  }
  const Grid grid = grid_with_values(field, "u", on);
  if (has_curves(on)) {
    if (field.contains("grid") || grid.point_data.contains("u")) throw not_for_curves();
    const GridArray array(grid, "u", 2, 1);
    std::vector<double> means;
    for (int c = 0; c < grid.cells.size(); ++c) array.append_values(c, means);
    return {*on.mesh, std::vector<Element>(means.begin(), means.end()), {}, on.regions};
  }
  const py::gil_scoped_release released;
  return field_of(grid, "u", *on.mesh, on.regions);
}

NodalField system_field(const py::dict& field, const SystemField& exact, int dimension,
                        const CaseMesh& on) {
  if (has_curves(on)) throw not_for_curves();
  if (field.contains("function")) {
    const int degree = field["degree"].cast<int>();
    const Mesh& mesh = required_mesh(on);
    std::vector<std::vector<CellMap>> pieces(mesh.cell_count());
    for (int cell = 0; cell < mesh.cell_count(); ++cell) pieces[cell] = simplices_of(mesh, cell);
    return in_one_batch(field["function"], exact.components, [&](const CellFunction& function) {
      return interpolated_field(function, degree, exact, pieces);
    });
  }
  const Grid grid = grid_with_values(field, exact.name, on);
  const py::gil_scoped_release released;
  return GridArray(grid, exact.name, dimension, exact.components).field();
}

}  // namespace

void take_fields(const py::dict& fields, const Case& c, const CaseMesh& on, Answer& answer) {
  const auto take = [&](const std::string& name, const auto& read) {
    try {
      if (fields.contains(name)) read(py::dict(fields[name.c_str()]));
    } catch (const InputError& error) {
      throw SolveError(fmt::format("the solver's field {} cannot be used: {}", name, error.what()));
    }
  };
  if (!c.series.system) {
    return take("u", [&](const py::dict& field) {
      answer.field = std::make_shared<LagrangeField>(diffusion_field(field, on));
    });
  }
  const System& system = *c.series.system;
  for (const Quantity& quantity : c.study.quantities) {
    if (quantity.field < 0 || answer.fields.contains(quantity.field)) continue;
    const SystemField& exact = system.fields[quantity.field];
    take(exact.name, [&](const py::dict& field) {
      NodalField own = system_field(field, exact, system.dimension(), on);
      require_coverage(own, system, on.mesh.get());
      answer.fields.emplace(quantity.field, std::move(own));
    });
  }
}

}  // namespace polyrate::python
