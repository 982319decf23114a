#include "core/io/printed_digits.hpp"

#include <algorithm>
#include <cmath>

namespace polyrate {

double printed_rounding(std::string_view text, double value) {
  text.remove_prefix(std::min(text.find_first_of("0123456789.,"), text.size()));
  const std::string_view mantissa = text.substr(0, text.find_first_not_of("0123456789.,' "));
  const std::string_view rest = text.substr(mantissa.size());
  if (!std::isfinite(value) || rest.starts_with('^') || rest.find('/') != std::string_view::npos) {
    return 0;
  }
  const auto count_digits = [&](std::size_t from) {
    const std::string_view tail = mantissa.substr(std::min(from, mantissa.size()));
    return static_cast<double>(
        std::count_if(tail.begin(), tail.end(), [](char c) { return c >= '0' && c <= '9'; }));
  };
  if (value == 0) {
    // With an exponent, anything but a true zero would show a digit.
    if (!rest.empty() && rest != "%") return 0;
    return std::pow(10.0, -count_digits(mantissa.find_first_of(".,"))) / (rest.empty() ? 2 : 200);
  }
  // Counting from the value's first digit serves every way of writing the exponent.
  const double first = std::floor(std::log10(std::abs(value) * (1 + 1e-15)));
  return std::pow(10.0, first + 1 - count_digits(mantissa.find_first_of("123456789"))) / 2;
}

}  // namespace polyrate
