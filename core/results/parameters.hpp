#pragma once

#include <string>
#include <vector>

namespace polyrate {

struct Parameter {
  std::string name;
  double value = 0;
  std::string text;  ///< stands in place of `value` for a group of outside data that is no number

  friend bool operator==(const Parameter&, const Parameter&) = default;
};

using Parameters = std::vector<Parameter>;

}  // namespace polyrate
