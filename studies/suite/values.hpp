#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/point.hpp"
#include "core/io/yaml/yaml.hpp"
#include "core/results/parameters.hpp"

// What the scalars of a suite mean. Each function throws an InputError at the node's place.

namespace polyrate {

/// Text on one line: each run of white space becomes one space.
[[nodiscard]] std::string text_of(const YamlNode& node);

/// true or false; also yes, no, on and off, in any letter case.
[[nodiscard]] bool flag_of(const YamlNode& node);

/// The index of the node's text among `choices`.
[[nodiscard]] std::size_t choice_of(const YamlNode& node, std::string_view kind,
                                    const std::vector<std::string>& choices);

/// The one of `keywords` that the node holds; empty if it holds a formula in `symbols` instead.
/// Any other single word is a mistake.
[[nodiscard]] std::string keyword_of(const YamlNode& node, const std::vector<std::string>& keywords,
                                     const Parameters& symbols);

/// A finite number, which may be a formula in `symbols`.
[[nodiscard]] double number_of(const YamlNode& node, const Parameters& symbols = {});

/// A whole number from `least` to `most`, which may be a formula in `symbols`.
[[nodiscard]] int count_of(const YamlNode& node, int least, int most,
                           const Parameters& symbols = {});

/// A whole number, a range such as 2..5, or a list of these; in rising order, and none twice.
[[nodiscard]] std::vector<int> counts_of(const YamlNode& node, int least, int most);

/// [x, y]
[[nodiscard]] Point point_of(const YamlNode& node, int dimension = 2);

/// Whether two numbers differ by no more than their spelling can cause, as 0.001 and 10^-3 may.
[[nodiscard]] bool same_number(double a, double b);

}  // namespace polyrate
