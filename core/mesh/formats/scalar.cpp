#include "core/mesh/formats/scalar.hpp"

#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <string>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/mesh/formats/scanner.hpp"

namespace polyrate {

double Scalar::read(const char* bytes) const {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < size; ++i) {
    bits = bits << 8U | static_cast<unsigned char>(bytes[big_endian ? i : size - 1 - i]);
  }
  if (kind == Kind::natural) return static_cast<double>(bits);
  if (kind == Kind::integer) {
    const std::size_t spare = 64 - 8 * size;
    return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
  }
  return size == 8 ? std::bit_cast<double>(bits)
                   : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
}

std::vector<double> Scalar::read_all(std::string_view bytes) const {
  std::vector<double> values(bytes.size() / size);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = read(&bytes[i * size]);
  return values;
}

std::optional<Scalar> vtk_scalar(std::string_view name, bool big_endian) {
  using Kind = Scalar::Kind;
  static const std::map<std::string, std::size_t> integers{
      {"int8", 1},  {"int16", 2}, {"int32", 4}, {"int64", 8},       {"char", 1},
      {"short", 2}, {"int", 4},   {"long", 8},  {"signed_char", 1}, {"vtkidtype", 4}};
  std::string word = lower_case(name);
  if (word.starts_with("vtktype")) word.erase(0, 7);
  if (word == "float32" || word == "float") return Scalar{Kind::real, 4, big_endian};
  if (word == "float64" || word == "double") return Scalar{Kind::real, 8, big_endian};
  const bool natural = word.starts_with('u');
  if (natural) word.erase(0, word.starts_with("unsigned_") ? 9 : 1);
  const auto found = integers.find(word);
  if (found == integers.end()) return std::nullopt;
  return Scalar{natural ? Kind::natural : Kind::integer, found->second, big_endian};
}

std::optional<double> parse_real(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  if (error != std::errc{}) return std::nullopt;
  if (stop == end) return value;
  if (*stop != 'D' && *stop != 'd') return std::nullopt;
  std::string with_e(word);
  with_e[stop - word.data()] = 'e';
  return parse_real(with_e);
}

std::optional<int> whole_number(double value) {
  if (std::abs(value) < std::numeric_limits<int>::max() && value == static_cast<int>(value)) {
    return static_cast<int>(value);
  }
  return std::nullopt;
}

void append_reals(std::string_view text, std::vector<double>& numbers) {
  Scanner in(text, "");
  for (std::string_view word = in.word(); !word.empty(); word = in.word()) {
    const auto number = parse_real(word);
    if (!number) throw InputError(fmt::format("{:?} is no number", word.substr(0, 40)));
    numbers.push_back(*number);
  }
}

std::vector<int> whole_numbers(const std::vector<double>& values, std::string_view what) {
  std::vector<int> numbers;
  numbers.reserve(values.size());
  for (const double value : values) {
    const auto whole = whole_number(value);
    if (!whole) throw InputError(fmt::format("{} holds {}, which is no whole number", what, value));
    numbers.push_back(*whole);
  }
  return numbers;
}

}  // namespace polyrate
