#include "core/io/csv_number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/text.hpp"

namespace polyrate {
namespace {

constexpr std::size_t longest_number = 400;
constexpr std::string_view digits = "0123456789";

bool all_digits(std::string_view text) {
  return text.find_first_not_of(digits) == std::string_view::npos;
}

/// Whether `mark` parts the text into thousands, as in 12,345,678.
bool is_grouped(std::string_view text, char mark) {
  const std::size_t first = text.find(mark);
  if (first < 1 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool at_mark = i >= first && (i - first) % 4 == 0;
    if (at_mark ? text[i] != mark : !all_digits(text.substr(i, 1))) return false;
  }
  return true;
}

/// The digits of a whole number that may be parted into thousands by any mark but `decimal`.
std::optional<std::string> whole_digits(std::string_view text, char decimal) {
  std::string whole(text);
  for (const char mark : {',', '.', ' ', '\''}) {
    if (mark != decimal && is_grouped(text, mark)) std::erase(whole, mark);
  }
  return all_digits(whole) ? std::optional(whole) : std::nullopt;
}

/// One reading of a text, with a given decimal mark. Overflow and underflow are noted.
struct Reading {
  char decimal = '.';
  bool out_of_range = false;

  std::optional<double> plain(std::string_view text) {
    text = trimmed(text);
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    if (text.starts_with("nan(") || text == "nan" || text.starts_with("1.#ind") ||
        text.starts_with("1.#qnan")) {
      return std::numeric_limits<double>::quiet_NaN();
    }
    if (text == "inf" || text == "infinity" || text == "∞" || text.starts_with("1.#inf")) {
      return (negative ? -1 : 1) * std::numeric_limits<double>::infinity();
    }
    const std::size_t end = std::min(text.find_first_not_of("0123456789.,' "), text.size());
    const std::string_view mantissa = trimmed(text.substr(0, end));
    const std::size_t point = std::min(mantissa.find(decimal), mantissa.size());
    const auto whole = whole_digits(mantissa.substr(0, point), decimal);
    const std::string_view fraction = mantissa.substr(std::min(point + 1, mantissa.size()));
    const auto power = exponent(text.substr(end), point < mantissa.size());
    if (!whole || !power || !all_digits(fraction) || (whole->empty() && fraction.empty())) {
      return std::nullopt;
    }
    const std::string clean = fmt::format("0{}.{}e{}", *whole, fraction, *power);
    double value = 0;
    if (std::from_chars(clean.data(), clean.data() + clean.size(), value).ec != std::errc{}) {
      out_of_range = true;
    }
    return negative ? -value : value;
  }

  /// The power of ten that follows a mantissa. Fortran drops the E from one of three digits.
  static std::optional<std::string_view> exponent(std::string_view text, bool has_point) {
    if (text.empty()) return "0";
    bool marked = has_point && text.size() == 4 && (text[0] == '-' || text[0] == '+');
    for (const std::string_view sign : {"×", "x", "*", "·"}) {
      if (marked || !text.starts_with(sign)) continue;
      text = trimmed(text.substr(sign.size()));
      if (!text.starts_with("10^")) return std::nullopt;
      text.remove_prefix(3);
      marked = true;
    }
    if (!marked) {
      if (text.find_first_of("edq") != 0) return std::nullopt;
      text.remove_prefix(1);
    }
    const std::string_view size = text.substr(text.find_first_of("+-") == 0 ? 1 : 0);
    return !size.empty() && all_digits(size) ? std::optional(text) : std::nullopt;
  }

  std::optional<double> power(std::string_view text) {
    const std::size_t caret = text.find('^');
    if (const auto value = plain(text); value || caret == std::string_view::npos) return value;
    const auto base = plain(text.substr(0, caret));
    const auto raised = plain(text.substr(caret + 1));
    if (!base || !raised || !(*base > 0) || !std::isfinite(*raised)) return std::nullopt;
    return in_range(std::pow(*base, *raised));
  }

  std::optional<double> any(std::string_view text) {
    if (text.ends_with('%')) {
      const auto share = plain(text.substr(0, text.size() - 1));
      return share ? std::optional(*share / 100) : std::nullopt;
    }
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) return power(text);
    const auto above = power(text.substr(0, slash));
    const auto below = power(text.substr(slash + 1));
    if (!above || !below) return std::nullopt;
    return *above == 0 ? *above / *below : in_range(*above / *below);
  }

  double in_range(double value) {
    out_of_range = out_of_range || value == 0 || std::isinf(value);
    return value;
  }
};

/// A text read with each decimal mark.
struct Readings {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  bool out_of_range = false;

  explicit Readings(std::string_view text) {
    if (text.size() > longest_number) return;
    std::string lower = lower_case(trimmed(text));
    // Spreadsheets keep a number as text behind an apostrophe.
    if (lower.starts_with('\'')) lower.erase(0, 1);
    Reading point{'.'};
    Reading comma{','};
    with_point = point.any(lower);
    with_comma = comma.any(lower);
    // Nobody parts the thousands of a mantissa, so 1,234e-5 has a decimal comma.
    if (with_point && with_comma && lower.find_first_of("edq^") != std::string::npos) {
      if (lower.find(',') != std::string::npos) with_point.reset();
      if (lower.find(',') == std::string::npos && lower.find('.') != std::string::npos) {
        with_comma.reset();
      }
    }
    out_of_range = with_point ? point.out_of_range : with_comma && comma.out_of_range;
  }
};

}  // namespace

std::optional<double> parse_number(std::string_view text, DecimalMark mark) {
  const Readings read(text);
  if (read.out_of_range) {
    throw InputError(fmt::format("{} is outside the range of double precision.", text));
  }
  if (!read.with_point) return read.with_comma;
  if (!read.with_comma || *read.with_comma == *read.with_point || std::isnan(*read.with_point)) {
    return read.with_point;
  }
  const bool has_comma = text.find(',') != std::string_view::npos;
  if (mark == DecimalMark::point || (mark == DecimalMark::unknown && !has_comma)) {
    return read.with_point;
  }
  if (mark == DecimalMark::comma && has_comma) return read.with_comma;
  throw InputError(fmt::format(
      "{} is ambiguous: its {} may be a decimal mark or part the thousands. Write {} or {}.", text,
      has_comma ? "comma" : "point",
      fmt::format("{}e0", has_comma ? *read.with_comma : *read.with_point),
      has_comma ? *read.with_point : *read.with_comma));
}

bool looks_like_number(std::string_view text) {
  const Readings read(text);
  return read.with_point || read.with_comma;
}

DecimalMark mark_after(DecimalMark known, std::string_view text) {
  const Readings read(text);
  if (read.with_point.has_value() == read.with_comma.has_value()) return known;
  const DecimalMark shown = read.with_point ? DecimalMark::point : DecimalMark::comma;
  return known == DecimalMark::unknown || known == shown ? shown : DecimalMark::mixed;
}

}  // namespace polyrate
