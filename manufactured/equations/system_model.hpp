#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/problem/system.hpp"
#include "core/results/parameters.hpp"
#include "manufactured/formula/tensor/tensor.hpp"

namespace polyrate {

/// A field, a source or a flux, under the user's name for it.
struct NamedTensor {
  std::string name;
  TensorExpr value;
  Location where;
};

/// Every region has the same names in the same order, with the same shapes.
struct SystemRegion {
  std::string name;
  Location where;
  std::optional<Expr> condition;  ///< only the last region may lack one
  std::vector<NamedTensor> fields;
  std::vector<NamedTensor> gradients;  ///< of each field, along each coordinate of space
  std::vector<NamedTensor> rates;      ///< of each field, in time
  std::vector<NamedTensor> sources;
  std::vector<NamedTensor> fluxes;
};

/// Low and high ends in turn, as formulas of the parameters; empty if they are not given.
struct BoundsModel {
  std::vector<Expr> ends;
  Location where;
};

/// A system of equations as formulas in its coordinates, the normal and its parameters, all in one
/// graph. Coordinate i of space is `variable_x + i`.
struct SystemModel {
  std::string name;
  Location where;
  std::string description;
  Graph graph;
  Parameters parameters;
  std::vector<std::string> coordinates;  ///< of space
  bool transient = false;
  CoordinateSystem coordinate_system = CoordinateSystem::cartesian;
  BoundsModel box;
  BoundsModel time;
  std::vector<SystemRegion> regions;
  std::map<Expr, std::string> helper_names;  ///< of the scalar helpers
};

}  // namespace polyrate
