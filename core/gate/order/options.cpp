#include "core/gate/order/options.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/io/text.hpp"

namespace polyrate {

OrderRule order_rule_named(std::string_view name) {
  const std::vector<std::string> names{"trend", "fit", "bound"};
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError(unknown_name("rule", name, names));
  return static_cast<OrderRule>(found - names.begin());
}

Window window_named(std::string_view text) {
  const auto read_end = [](std::string_view digits, int& end) {
    const char* stop = digits.data() + digits.size();
    const auto [next, error] = std::from_chars(digits.data(), stop, end);
    return digits.empty() || (error == std::errc() && next == stop && end >= 0);
  };
  Window window;
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos || trimmed(text) == ".." ||
      !read_end(trimmed(text.substr(0, dots)), window.first) ||
      !read_end(trimmed(text.substr(dots + 2)), window.last)) {
    throw InputError(
        fmt::format("'{}' is no window. Give the levels to judge as 3..6, 3.. or ..6", text));
  }
  if (window.last <= window.first) {
    throw InputError(fmt::format("the window {} holds fewer than the two levels of a rate", text));
  }
  return window;
}

}  // namespace polyrate
