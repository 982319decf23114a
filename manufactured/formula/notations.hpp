#pragma once

#include "manufactured/formula/listing.hpp"

namespace polyrate {

// In code, every constant is a double with all its digits, so that no division is of integers.

/// C99 with <math.h>, which FreeFEM's language follows but for three functions.
[[nodiscard]] Notation c_notation();
[[nodiscard]] Notation freefem_notation();

/// Fortran 2008 with the kind `dp`. Intermediate values are in the arrays t and c.
[[nodiscard]] Notation fortran_notation();

/// Python with `math`, and NumPy as `np`.
[[nodiscard]] Notation python_notation();

/// LaTeX's mathematical mode with amsmath.
[[nodiscard]] Notation latex_notation();

/// A name in a formula as a LaTeX symbol: `lambda` is the Greek letter and `a1` has a subscript.
[[nodiscard]] std::string latex_symbol(std::string_view name);

}  // namespace polyrate
