#pragma once

#include "manufactured/export/languages/listing.hpp"

namespace polyrate {

// In code, every constant is a double with all its digits, so that no division is of integers.

/// C99 with <math.h>, which FreeFEM's language follows but for three functions.
[[nodiscard]] Notation c_notation();
[[nodiscard]] Notation freefem_notation();
[[nodiscard]] Notation cpp_notation();

/// Fortran 2008 with the kind `dp`. Intermediate values are in the arrays w and c.
[[nodiscard]] Notation fortran_notation();

/// Python with `math`, and NumPy as `np`.
[[nodiscard]] Notation python_notation();

/// Python with `math`, `ufl` and the functions that UFL lacks. It refuses the floor of what varies.
[[nodiscard]] Notation ufl_notation();

[[nodiscard]] Notation julia_notation();

/// MATLAB and Octave on arrays, with a function `choose`.
[[nodiscard]] Notation matlab_notation();

/// All on one line. muParser, deal.II and MOOSE have no `if` or `and` in common, so a choice is a
/// sum of products with ones and zeros, and needs its branches guarded.
[[nodiscard]] Notation muparser_notation();

/// LaTeX's mathematical mode with amsmath.
[[nodiscard]] Notation latex_notation();

/// A name in a formula as a LaTeX symbol: `lambda` is the Greek letter and `a1` has a subscript.
[[nodiscard]] std::string latex_symbol(std::string_view name);

}  // namespace polyrate
