#include "core/field/measure.hpp"

#include <cmath>
#include <numeric>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/locator.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

/// Of the values of all of the field's team.
double mean(const DiscreteField& field, std::vector<double> values) {
  values = gathered(field.team(), std::move(values));
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// The sum of `on_cell` over the cells that an integral covers.
double sum_over(const Quantity& integral, const DiscreteField& field,
                const std::function<double(int)>& on_cell) {
  double sum = 0;
  for (int c = 0; c < field.mesh().cell_count(); ++c) {
    if (!field.mesh().owns(c)) continue;
    if (!integral.region || field.region(c) == *integral.region) sum += on_cell(c);
  }
  return reduced(field.team(), sum);
}

/// The mean over the same cells that the field is read from, which matters on an interface.
double exact_point_value(const Quantity& quantity, const DiscreteField& field,
                         std::span<const ExactSolution> exact) {
  std::vector<double> values;
  for (const int c : probe_cells(field.mesh(), quantity)) {
    exact[field.region(c)].value(one_point(quantity.point, field.mesh().dimension()),
                                 {&values.emplace_back(), 1});
  }
  return mean(field, std::move(values));
}

NormScale scale_of(const Quantity& quantity, const DiscreteField& field,
                   const SolutionScales& scales) {
  if (quantity.kind == Quantity::Kind::norm) return scales[quantity.norm];
  if (quantity.kind == Quantity::Kind::point) {
    const NormScale own = field.point_scale(probe_cells(field.mesh(), quantity), scales);
    return {largest_across(field.team(), own.size), largest_across(field.team(), own.floor)};
  }
  const double root_area = std::sqrt(field.mesh().measure());
  return {root_area * scales.l2.size, root_area * scales.l2.floor};
}

}  // namespace

std::vector<ExactSolution> as_exact(const std::shared_ptr<const DiscreteField>& field,
                                    int region_count) {
  std::vector<std::vector<int>> cells(region_count);
  for (int c = 0; c < field->mesh().cell_count(); ++c) cells[field->region(c)].push_back(c);
  std::vector<ExactSolution> exact;
  for (const std::vector<int>& own : cells) {
    const auto locator = own.empty() ? nullptr : std::make_shared<CellLocator>(field->mesh(), own);
    const auto function = [&](auto evaluator) {
      return [field, locator, evaluator](Points at, std::span<double> out) {
        if (!locator) {
          throw InputError(fmt::format("the reference's mesh has no cell of the region at {}",
                                       coordinates_text(at[0], 0, at.dimension())));
        }
        std::vector<int> found(at.size());
        for (std::size_t i = 0; i < at.size(); ++i) {
          found[i] = locator->nearest(at[i], i > 0 ? found[i - 1] : -1);
        }
        (*field.*evaluator)(found, at, out);
      };
    };
    exact.push_back(
        {function(&DiscreteField::evaluate), function(&DiscreteField::evaluate_gradient)});
  }
  return exact;
}

std::vector<int> probe_cells(const Mesh& mesh, const Quantity& quantity) {
  std::vector<int> cells = cells_at(mesh, quantity.point, quantity.side);
  std::erase_if(cells, [&](int c) { return !mesh.owns(c); });
  if (reduced(mesh.team(), cells.size()) == 0) {
    const bool inside =
        reduced(mesh.team(), cells_at(mesh, quantity.point, std::nullopt).size()) > 0;
    throw InputError(
        quantity.where,
        fmt::format("{} {} lies outside {}", inside ? "the named side of" : "the point",
                    coordinates_text(quantity.point, 0, mesh.dimension()), mesh.name()));
  }
  return cells;
}

double value_of(const Quantity& quantity, const DiscreteField& field) {
  if (quantity.kind == Quantity::Kind::integral) {
    return sum_over(quantity, field, [&](int c) { return field.integral(c); });
  }
  const std::vector<int> cells = probe_cells(field.mesh(), quantity);
  PointList points(field.mesh().dimension());
  for (std::size_t i = 0; i < cells.size(); ++i) points.add(quantity.point);
  std::vector<double> values(cells.size());
  field.evaluate(cells, points.points(), values);
  return mean(field, std::move(values));
}

Measured measure(const DiscreteField& field, const Problem& problem,
                 std::span<const Quantity> quantities, const TrueSolution& truth) {
  const bool is_reference = !truth.quantities.empty();
  std::vector<Norm> wanted;
  for (const Quantity& quantity : quantities) {
    if (quantity.kind == Quantity::Kind::norm) wanted.push_back(quantity.norm);
  }
  // A reference is slow to evaluate, and knows its own points and integrals.
  std::span<const ExactSolution> exact = truth.regions;
  if (is_reference && wanted.empty()) exact = {};
  ErrorNorms errors = error_norms(field, problem, exact, wanted);

  Measured result{.scales = field.scales(errors.solution)};
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    const Quantity& quantity = quantities[i];
    if (quantity.kind == Quantity::Kind::number) {
      result.columns.emplace_back();
      continue;
    }
    const NormScale scale = scale_of(quantity, field, result.scales);
    Measurement& column = result.columns.emplace_back();
    column.floor = scale.floor + (is_reference ? truth.quantities[i].floor : 0);
    column.scale = scale.size;
    if (is_reference) column.reference_error = truth.quantities[i].reference_error;

    if (quantity.kind == Quantity::Kind::norm) {
      if (!exact.empty()) column.value = errors[quantity.norm];
    } else if (is_reference) {
      column.value = std::abs(value_of(quantity, field) - truth.quantities[i].value);
    } else if (exact.empty()) {
      column.value = value_of(quantity, field);
    } else if (quantity.kind == Quantity::Kind::point) {
      column.value =
          std::abs(value_of(quantity, field) - exact_point_value(quantity, field, exact));
    } else {
      column.value =
          std::abs(sum_over(quantity, field, [&](int c) { return errors.cells[c].integral; }));
    }
  }
  if (!exact.empty()) result.cells = std::move(errors.cells);
  return result;
}

}  // namespace polyrate
