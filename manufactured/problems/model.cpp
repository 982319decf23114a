#include "manufactured/problems/model.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/mesh/regions/layout.hpp"
#include "manufactured/formula/derivative.hpp"

namespace polyrate {
namespace {

/// `inside`, and the coordinate between two ends.
Expr and_between(Graph& g, Expr inside, Variable axis, const Formula& low, const Formula& high) {
  const Expr at = g.variable(axis);
  inside = g.make(Op::logical_and, inside, g.make(Op::less_equal, low.expr, at));
  return g.make(Op::logical_and, inside, g.make(Op::less_equal, at, high.expr));
}

Expr in_box(Graph& g, const PointFormula& low, const PointFormula& high) {
  Expr inside = Graph::one;
  for (const Variable axis : {variable_x, variable_y}) {
    inside = and_between(g, inside, axis, low[axis], high[axis]);
  }
  return inside;
}

/// By the winding number: the edges that pass upward on the point's right, less those downward.
Expr in_polygon(Graph& g, const std::vector<PointFormula>& corners) {
  const Expr x = g.variable(variable_x);
  const Expr y = g.variable(variable_y);
  const auto passes = [&](const PointFormula& low, const PointFormula& high) {
    const Expr level = g.make(Op::logical_and, g.make(Op::less_equal, low[1].expr, y),
                              g.make(Op::less, y, high[1].expr));
    const Expr left = g.multiply(g.subtract(high[1].expr, low[1].expr), g.subtract(x, low[0].expr));
    const Expr edge = g.multiply(g.subtract(high[0].expr, low[0].expr), g.subtract(y, low[1].expr));
    const Expr on_right = g.make(Op::logical_and, level, g.make(Op::less, left, edge));
    return g.make(Op::select, on_right, Graph::one, Graph::zero);
  };
  Expr winding = Graph::zero;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const PointFormula& next = corners[(i + 1) % corners.size()];
    winding = g.add(winding, passes(corners[i], next));
    winding = g.subtract(winding, passes(next, corners[i]));
  }
  return g.make(Op::less, Graph::zero, g.make(Op::abs, winding));
}

void derive_geometry(Model& model) {
  Graph& g = model.graph;
  const DomainModel& domain = model.domain;
  Expr inside = domain.corners.size() == 2 ? in_box(g, domain.corners[0], domain.corners[1])
                                           : in_polygon(g, domain.corners);
  if (const auto& ends = domain.heights) {
    inside = and_between(g, inside, variable_z, ends->front(), ends->back());
  }
  if (domain.condition) inside = g.make(Op::logical_and, inside, domain.condition->expr);
  model.inside = {inside, "the domain's 'where'", domain.where};

  const bool last_takes_rest = model.places_regions();
  Expr region = g.constant(Layout::uncovered);
  Location first_condition = domain.where;
  for (int i = static_cast<int>(model.regions.size()) - 1; i >= 0; --i) {
    if (const auto& condition = model.regions[i].condition) {
      region = g.make(Op::select, condition->expr, g.constant(i), region);
      first_condition = condition->where;
    } else if (last_takes_rest) {
      region = g.constant(i);
    }
  }
  model.region_at = {g.make(Op::select, inside, region, g.constant(Layout::outside)),
                     fmt::format("a 'where' of problem '{}'", model.name), first_condition};
}

void derive_data(Graph& g, RegionModel& region, const Formula& u) {
  const auto from_u = [&](Expr expr, std::string_view name) {
    return Formula{expr, fmt::format("{}, derived from {},", name, u.label), u.where};
  };
  const auto dimension = static_cast<int>(region.gradient.size());
  const auto sum = [&](const auto& term) {
    Expr total = term(0);
    for (int axis = 1; axis < dimension; ++axis) total = g.add(total, term(axis));
    return total;
  };
  for (int axis = 0; axis < dimension; ++axis) {
    region.gradient[axis] = from_u(derivative(g, u.expr, static_cast<Variable>(axis)),
                                   fmt::format("du/d{}", coordinate_letters[axis]));
  }
  std::array<Expr, 3> flux{};
  for (int row = 0; row < dimension; ++row) {
    flux[row] = sum([&](int axis) {
      return g.multiply(region.a_at(row, axis).expr, region.gradient[axis].expr);
    });
  }
  const Expr divergence =
      sum([&](int axis) { return derivative(g, flux[axis], static_cast<Variable>(axis)); });
  region.f.derived = from_u(g.negate(divergence), "f");
  region.g.derived = u;
  region.flux.derived =
      from_u(sum([&](int axis) { return g.multiply(flux[axis], g.variable(variable_nx + axis)); }),
             "the flux");
}

Datum datum_in(Graph& g, const BoundaryModel& boundary, const RegionModel& region) {
  Datum datum = boundary.type == BoundaryType::dirichlet ? region.g : region.flux;
  if (boundary.type == BoundaryType::robin) {
    const Expr alpha_u = g.multiply(boundary.alpha.expr, region.g.derived.expr);
    datum = {.derived = {g.add(region.flux.derived.expr, alpha_u),
                         fmt::format("g of boundary '{}', derived from u,", boundary.name),
                         boundary.where}};
  }
  if (boundary.given) datum.given = boundary.given;
  return datum;
}

}  // namespace

std::string entry_name(int row, int column) {
  return fmt::format("{}{}", coordinate_letters[row], coordinate_letters[column]);
}

const Formula& RegionModel::a_at(int row, int column) const {
  const int last = std::max(row, column);
  return a[last * (last + 1) / 2 + std::min(row, column)];
}

bool RegionModel::is_isotropic() const {
  for (std::size_t i = 0; i < a.size(); ++i) {
    const auto [row, column] = coefficient_entries[i];
    if (a[i].expr != (row == column ? a[0].expr : Graph::zero)) return false;
  }
  return true;
}

bool Model::places_regions() const {
  return std::all_of(regions.begin(), regions.end() - 1,
                     [](const RegionModel& region) { return region.condition.has_value(); });
}

bool Model::places_boundaries() const {
  return std::all_of(boundaries.begin(), boundaries.end(),
                     [](const BoundaryModel& boundary) { return boundary.condition.has_value(); });
}

bool Model::has_neumann_boundary() const {
  return std::any_of(boundaries.begin(), boundaries.end(), [](const BoundaryModel& boundary) {
    return boundary.type == BoundaryType::neumann;
  });
}

const JumpModel* Model::jump_between(int one, int other) const {
  for (const JumpModel& jump : jumps) {
    if (std::minmax(jump.first, jump.second) == std::minmax(one, other)) return &jump;
  }
  return nullptr;
}

void derive_jump(Graph& graph, const std::vector<RegionModel>& regions, JumpModel& jump) {
  const RegionModel& first = regions[jump.first];
  const RegionModel& second = regions[jump.second];
  const auto difference = [&](Datum RegionModel::*datum, std::string_view name) {
    return Formula{
        graph.subtract((first.*datum).derived.expr, (second.*datum).derived.expr),
        fmt::format("the jump in {} between '{}' and '{}'", name, first.name, second.name),
        jump.where};
  };
  jump.g_d.derived = difference(&RegionModel::g, "u");
  jump.g_n.derived = difference(&RegionModel::flux, "the flux");
}

void complete(Model& model) {
  derive_geometry(model);
  for (RegionModel& region : model.regions) {
    region.gradient.resize(model.dimension);
    if (region.u) derive_data(model.graph, region, *region.u);
  }
  for (BoundaryModel& boundary : model.boundaries) {
    for (const RegionModel& region : model.regions) {
      boundary.data.push_back(datum_in(model.graph, boundary, region));
    }
  }
  for (JumpModel& jump : model.jumps) derive_jump(model.graph, model.regions, jump);
}

}  // namespace polyrate
