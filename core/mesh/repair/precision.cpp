#include "core/mesh/repair/precision.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace polyrate {
namespace {

/// The shortest decimal form of a number.
struct Decimal {
  int digits = 0;
  int exponent = 0;  ///< of the first digit

  /// Of the last digit.
  [[nodiscard]] double unit() const { return std::pow(10.0, exponent + 1 - digits); }
  friend bool operator<(Decimal a, Decimal b) {
    return a.digits != b.digits ? a.digits < b.digits : a.exponent < b.exponent;
  }
};

Decimal decimal_of(double size) {
  std::array<char, 32> text{};
  char* const end =
      std::to_chars(text.begin(), text.end(), size, std::chars_format::scientific).ptr;
  const char* const mark = std::find(text.begin(), end, 'e');
  Decimal decimal{std::max(1, static_cast<int>(mark - text.data()) - 1)};
  std::from_chars(mark + (mark[1] == '+' ? 2 : 1), end, decimal.exponent);
  return decimal;
}

}  // namespace

double precision_of(std::span<const double> coordinates, double extent, bool single) {
  constexpr int full_digits = 16;
  double reach = 0;
  for (const double value : coordinates) reach = std::max(reach, std::abs(value));
  // The largest of the numbers with most digits: its last one counts, whether the writer fixed the
  // number of digits or of decimals.
  Decimal longest;
  for (const double value : coordinates) {
    // What should be zero is often noise, which has all of its digits.
    if (std::abs(value) > 1e-12 * reach) longest = std::max(longest, decimal_of(std::abs(value)));
    if (longest.digits >= full_digits) break;
  }
  const double in_double = reach * std::numeric_limits<double>::epsilon();
  const double in_single = reach * std::numeric_limits<float>::epsilon() / 2;
  const double in_digits = std::min(longest.unit() / 2, 1e-3 * extent);

  // Single precision shows through a conversion to double, given enough digits.
  const double slack = std::pow(10.0, 1 - longest.digits);
  const auto fits_single = [&](double value) {
    return std::abs(value - static_cast<float>(value)) <= slack * std::abs(value);
  };
  single = single || (longest.digits >= 9 && in_single < 1e-4 * extent &&
                      reach < std::numeric_limits<float>::max() &&
                      std::all_of(coordinates.begin(), coordinates.end(), fits_single));
  return std::max({in_double, in_digits, single ? in_single : 0});
}

}  // namespace polyrate
