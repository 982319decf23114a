#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/io/csv.hpp"

namespace polyrate {

/// What the user says about the columns of a table. Whatever is left open is inferred.
struct RoleChoices {
  std::optional<std::string> size;
  std::optional<int> dimension;  ///< makes the size column a count N, with h = N^(-1/dimension)
  std::vector<std::string> groups;
  std::vector<std::string> measured;
};

/// What each column of a table is for, by index.
struct Roles {
  std::size_t size = 0;
  std::optional<int> dimension;  ///< set if `size` holds counts
  bool over_k = false;           ///< `size` holds degrees
  std::optional<std::size_t> h, cells, dofs, level, k, q, r;
  std::vector<std::size_t> parameters;  ///< the grouping columns other than k and q
  std::vector<std::size_t> measured;    ///< errors or values; at least one
  std::vector<std::size_t> ignored;
};

/// A column that could hold errors is taken to hold them, so a wrong guess cannot hide a fault.
/// @throws InputError if a name is unknown, or there is no size or nothing to judge
[[nodiscard]] Roles assign_roles(const CsvTable& table, const RoleChoices& choices);

/// The number in a cell if it is a whole one from 0 up.
[[nodiscard]] std::optional<double> whole_number(const CsvTable& table, const CsvCell& cell);

}  // namespace polyrate
