#pragma once

#include <cstddef>
#include <optional>

#include "core/gate/sequence.hpp"

// What a sequence of values shows of its limit and its error, given the digits that it has.
namespace polyrate {

/// The sequence with the rounding of its longest number, in decimals or in significant digits,
/// whichever is coarser for each value: a column that reads 1.5, 1.25 has dropped a zero.
[[nodiscard]] Sequence with_common_digits(Sequence sequence);

/// How far the value moves from the step before to step `i`.
[[nodiscard]] double change_at(const Sequence& sequence, std::size_t i);

/// By how much that change may be off, since the values were rounded for printing: one unit of
/// the last digit. Zero if round-off is the greater limit.
[[nodiscard]] double rounding_of_change(const Sequence& sequence, std::size_t i);

/// Extrapolates the three steps that end at `last`. Over k, exp(-k) plays the part of h.
[[nodiscard]] std::optional<Extrapolation> extrapolate_at(const Sequence& sequence,
                                                          std::size_t last,
                                                          std::optional<double> expected = {});

/// Extrapolates the last two steps with an assumed order.
[[nodiscard]] std::optional<Extrapolation> extrapolate_last_pair(const Sequence& sequence,
                                                                 double order);

struct OrderRange {
  double least = 0;  ///< zero if the values need not converge at all
  double most = 0;   ///< infinite if the last two may be equal
};

/// The orders that the three steps which end at `last` can have had before they were rounded.
[[nodiscard]] OrderRange orders_within_rounding(const Sequence& sequence, std::size_t last);

/// How much of the last value's error its printed digits can hide, if it converges at `order`.
/// @pre there are two steps, and the order is positive
[[nodiscard]] double error_hidden_by_rounding(const Sequence& sequence, double order,
                                              double safety);

}  // namespace polyrate
