#pragma once

#include <optional>
#include <string>

#include "studies/plan/plan.hpp"

namespace polyrate::python {

/// The suite in `text`, whose name is then only for errors, or else in the file or the built-in.
/// @throws InputError
[[nodiscard]] Plan plan_of(const std::string& name, const std::optional<std::string>& text,
                           bool callback);

}  // namespace polyrate::python
