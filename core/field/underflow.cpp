#include "core/field/underflow.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {

void require_no_underflow(double peak, double area, double coefficient) {
  // Round-off in this, squared and shared among 1e10 points, is still a normal number.
  constexpr double least = 1e-120;
  // A gradient divides by a length, and an integral multiplies by one.
  const double weight = std::sqrt(std::min(coefficient, 1.0)) * std::sqrt(std::min(area, 1 / area));
  if (peak > 0 && peak * weight < least) {
    throw SolveError(
        fmt::format("a solution of size {:.1e} is too small for its norms, which would underflow "
                    "double precision. Give u, a and the domain in other units.",
                    peak));
  }
}

}  // namespace polyrate
