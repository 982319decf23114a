#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/field/norm.hpp"
#include "core/problem/boundary.hpp"
#include "core/results/parameters.hpp"
#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// A formula with what an error says about it.
struct Formula {
  Expr expr = Graph::zero;
  std::string label;  ///< such as "f of region 'left'"
  Location where;
};

using PointFormula = std::array<Formula, 3>;  ///< in the plane, z is zero

inline constexpr std::array<std::string_view, 3> coordinate_letters{"x", "y", "z"};

/// The rows and columns of the members of a Tensor, in their order.
inline constexpr std::array<std::array<int, 2>, 6> coefficient_entries{
    {{0, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}}};

/// Such as "xy".
[[nodiscard]] std::string entry_name(int row, int column);

/// Data that the user may give, and that follow from u where that is known.
struct Datum {
  std::optional<Formula> given;
  Formula derived;  ///< zero if u is not known

  [[nodiscard]] const Formula& used() const { return given ? *given : derived; }
};

struct RegionModel {
  std::string name;
  std::string group;
  Location where;
  std::optional<Formula> condition;
  std::vector<Formula> a;             ///< the entries of a Tensor: 3 in the plane, 6 in space
  std::vector<Formula> a_transposed;  ///< only to check that a is symmetric
  std::optional<Formula> u;
  std::vector<Formula> gradient;  ///< a component for each axis; zero if u is not known
  Datum f;
  Datum g;
  Datum flux;  ///< a grad u . n

  [[nodiscard]] const Formula& a_at(int row, int column) const;

  /// Whether a is written as a multiple of the identity.
  [[nodiscard]] bool is_isotropic() const;
};

/// The jumps that the user gives between two regions, with the normal from first into second.
struct JumpModel {
  int first = 0;
  int second = 0;
  Location where;
  Datum g_d;
  Datum g_n;
};

struct BoundaryModel {
  std::string name;
  Location where;
  BoundaryType type = BoundaryType::dirichlet;
  std::vector<std::string> groups;
  std::optional<Formula> condition;
  std::optional<Formula> given;  ///< its own g or flux
  Formula alpha;
  bool shorthand = false;   ///< it is the problem's `neumann`
  std::vector<Datum> data;  ///< in each region, once the model is complete
};

struct DomainModel {
  std::vector<PointFormula> corners;  ///< of a polygon, or the low and high corners of a box
  std::optional<std::array<Formula, 2>> heights;  ///< the ends of z, in space
  std::optional<Formula> condition;
  Location where;
};

/// A problem as formulas in the coordinates, the normal and its parameters, all in one graph.
struct Model {
  std::string name;
  Location where;
  std::string description;
  int dimension = 2;
  Graph graph;
  Parameters parameters;
  std::map<Expr, std::string> helper_names;
  std::size_t operations = 0;  ///< in the user's formulas, counting a helper for each that uses it
  DomainModel domain;
  std::vector<RegionModel> regions;
  std::vector<JumpModel> jumps;
  std::vector<BoundaryModel> boundaries;  ///< with `neumann` last
  std::vector<PointFormula> singular_points;
  std::optional<Formula> regularity;  ///< u behaves like r^regularity at its worst point
  std::map<Norm, Formula> orders;     ///< in the parameters and k, the variable after them

  Formula inside;     ///< holds in the closed domain
  Formula region_at;  ///< what Layout::locate gives

  [[nodiscard]] bool has_solution() const { return regions.front().u.has_value(); }

  /// x, y and, in space, z.
  [[nodiscard]] std::vector<std::string> coordinates() const {
    return {coordinate_letters.begin(), coordinate_letters.begin() + dimension};
  }

  /// Whether the formulas say where each region is, so that no groups of a mesh have to.
  [[nodiscard]] bool places_regions() const;

  /// Whether they say where each boundary is.
  [[nodiscard]] bool places_boundaries() const;

  [[nodiscard]] bool has_neumann_boundary() const;

  /// Whether it has more than `neumann`.
  [[nodiscard]] bool lists_boundaries() const {
    return !boundaries.empty() && !boundaries.front().shorthand;
  }

  /// The data of a boundary, or of the Dirichlet rest, in a region.
  [[nodiscard]] const Datum& boundary_datum(int boundary, int region) const {
    return boundary == no_boundary ? regions[region].g : boundaries[boundary].data[region];
  }

  /// The entry for two regions in either order, or null.
  [[nodiscard]] const JumpModel* jump_between(int one, int other) const;
};

/// Fills in a pair's derived jumps.
/// @pre the regions are complete
void derive_jump(Graph& graph, const std::vector<RegionModel>& regions, JumpModel& jump);

/// Fills in what follows from the user's formulas: the geometry and, from each region's u, the
/// gradient, f, the boundary data and the given pairs' jumps.
void complete(Model& model);

}  // namespace polyrate
