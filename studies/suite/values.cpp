#include "studies/suite/values.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/text.hpp"
#include "manufactured/formula/number.hpp"

namespace polyrate {
namespace {

/// @param subject the key that the number belongs to
int whole_number(double value, const YamlNode& node, std::string_view subject, int least, int most,
                 std::string_view advice = "") {
  const double whole = std::round(value);
  if (same_number(value, whole) && whole >= least && whole <= most) return static_cast<int>(whole);
  const std::string number = fmt::format("{:.12g}", value);
  throw InputError(
      node.where,
      fmt::format("'{}' must be a whole number from {} to {}, but {} {}{}", subject, least, most,
                  node.text == number ? "it is" : node.text + " gives", number, advice));
}

/// The first and the last of "2..5", or twice the one number.
std::pair<int, int> range_of(const YamlNode& item, std::string_view subject, int least, int most) {
  const std::string_view text = scalar_of(item);
  constexpr std::string_view advice = ". Write a range as 2..5, and a list as [2, 3, 5].";
  if (text.find_first_of(",:") < text.find('(')) {
    throw InputError(item.where, fmt::format("'{}' is no number or range{}", text, advice));
  }
  const auto bound = [&](std::size_t start, std::size_t length) {
    Location where = item.where;
    where.column += static_cast<int>(start);
    return whole_number(evaluate_number(text.substr(start, length), where), item, subject, least,
                        most, text.find('-', 1) == std::string_view::npos ? "" : advice);
  };
  const std::size_t dots = text.find("..");
  const int first = bound(0, dots);
  const int last = dots == std::string_view::npos ? first : bound(dots + 2, text.size());
  if (last < first) {
    throw InputError(item.where,
                     fmt::format("the range {} is empty. Write {}..{}.", text, last, first));
  }
  return {first, last};
}

}  // namespace

std::string text_of(const YamlNode& node) {
  std::string text;
  for (const char c : scalar_of(node)) {
    if (c != ' ' && c != '\n' && c != '\t') {
      text += c;
    } else if (!text.empty() && text.back() != ' ') {
      text += ' ';
    }
  }
  if (text.empty()) throw InputError(node.where, "this text is empty. Fill it in, or remove it.");
  if (text.back() == ' ') text.pop_back();
  return text;
}

bool flag_of(const YamlNode& node) {
  const std::string word = lower_case(scalar_of(node));
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  throw InputError(node.where,
                   fmt::format("'{}' must be true or false, not '{}'", node.key, node.text));
}

std::size_t choice_of(const YamlNode& node, std::string_view kind,
                      const std::vector<std::string>& choices) {
  const auto found = std::find(choices.begin(), choices.end(), scalar_of(node));
  if (found == choices.end()) throw InputError(node.where, unknown_name(kind, node.text, choices));
  return static_cast<std::size_t>(found - choices.begin());
}

std::string keyword_of(const YamlNode& node, const std::vector<std::string>& keywords,
                       const Parameters& symbols) {
  const std::string word = lower_case(scalar_of(node));
  if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") != std::string::npos) return "";
  std::vector<std::string> choices = keywords;
  for (const Parameter& symbol : symbols) choices.push_back(symbol.name);
  choices.emplace_back("pi");
  return choice_of(node, "keyword or symbol", choices) < keywords.size() ? node.text : "";
}

double number_of(const YamlNode& node, const Parameters& symbols) {
  return evaluate_number(scalar_of(node), node.where, symbols);
}

int count_of(const YamlNode& node, int least, int most, const Parameters& symbols) {
  return whole_number(number_of(node, symbols), node, node.key, least, most);
}

std::vector<int> counts_of(const YamlNode& node, int least, int most) {
  std::set<int> counts;
  for (const YamlNode* item : items_of(node)) {
    const auto [first, last] = range_of(*item, node.key, least, most);
    for (int count = first; count <= last; ++count) {
      if (!counts.insert(count).second) {
        throw InputError(item->where, fmt::format("'{}' lists {} twice", node.key, count));
      }
    }
  }
  return {counts.begin(), counts.end()};
}

Point point_of(const YamlNode& node, int dimension) {
  if (node.kind != YamlNode::Kind::list || std::ssize(node.items) != dimension) {
    throw InputError(node.where, dimension == 3
                                     ? "three coordinates are needed here, as in [0.5, 1/3, 0]"
                                     : "two coordinates are needed here, as in [0.5, 1/3]");
  }
  Point point;
  for (int axis = 0; axis < dimension; ++axis) point[axis] = number_of(node.items[axis]);
  return point;
}

bool same_number(double a, double b) {
  return std::abs(a - b) <= 1e-15 * std::max(std::abs(a), std::abs(b));
}

}  // namespace polyrate
