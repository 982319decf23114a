#pragma once

#include <string>
#include <vector>

#include "core/io/yaml.hpp"
#include "studies/plan/plan.hpp"

namespace polyrate {

/// The suite as JSON in its own schema, with the defaults written out and with the definition of
/// every problem that it uses. Saved beside the suite, it loads as the same plan.
/// @param nodes what each of the plan's studies was read from
[[nodiscard]] std::string resolved_suite(const Plan& plan,
                                         const std::vector<const YamlNode*>& nodes);

}  // namespace polyrate
