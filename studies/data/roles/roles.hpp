#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "studies/data/roles/choices.hpp"
#include "studies/data/table.hpp"

namespace polyrate {

/// What says how fine a row is.
struct SizeRole {
  enum class Kind { length, count, degree, level, row_order };

  Kind kind = Kind::row_order;
  std::optional<std::size_t> column;  ///< empty only for `row_order`
  int dimension = 1;                  ///< of a count
  std::optional<double> ratio;        ///< if set, the column only puts the rows in order
};

/// The rows of one series, coarsest first.
struct RowSeries {
  std::vector<std::size_t> rows;
  std::vector<double> h;  ///< one per row; e^-k in a study over k
  std::string name;       ///< set, for every series, if columns alone do not tell them apart
};

/// What each column and each row of a table is for, by index.
struct Roles {
  SizeRole size;
  std::optional<std::size_t> h, cells, dofs, level, k, q, r;
  std::vector<std::size_t> parameters;  ///< the grouping columns other than k and q
  std::vector<std::size_t> measured;    ///< errors or values; at least one
  std::vector<RowSeries> series;
  std::vector<Remark> remarks;  ///< on every column but the measured ones
};

/// The second step of reading. A name proposes a role and the numbers must bear it out. A column
/// that could hold errors is taken to hold them, so that a wrong guess cannot hide a fault.
/// A name in `choices` that the table lacks is passed over, since another table may have it.
/// @throws InputError with the option that settles it, if two readings are open or none is
[[nodiscard]] Roles assign_roles(const DataTable& table, const RoleChoices& choices);

}  // namespace polyrate
