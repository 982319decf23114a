#pragma once

#include <cstddef>

namespace polyrate {

// A general product first copies its factors into panels, which on a cell's matrices takes as long
// as the arithmetic. These work in place, from registers.

/// Entry (i, j) is at data[i * row_step + j * column_step].
struct Strided {
  const double* data = nullptr;
  std::ptrdiff_t column_step = 0;
  std::ptrdiff_t row_step = 1;
};

/// The sizes of a product that has so many rows and columns, each entry a sum of `terms`.
struct ProductSize {
  std::ptrdiff_t rows = 0;
  std::ptrdiff_t columns = 0;
  std::ptrdiff_t terms = 0;
};

/// c += factor * a * b, with c stored by columns.
/// @pre a.row_step == 1
void add_small_product(ProductSize size, double factor, Strided a, Strided b, double* c,
                       std::ptrdiff_t c_step);

/// c = a' * b, for long columns.
/// @pre both row steps are 1, and there are at least 8 terms
void small_inner_products(ProductSize size, Strided a, Strided b, double* c);

}  // namespace polyrate
