#pragma once

#include "core/io/yaml/yaml.hpp"
#include "manufactured/problems/model.hpp"

namespace polyrate {

/// Reads the keys of one problem, as docs/problems.md lists them, and records every mistake. The
/// model is of use only if there was none, and is still to be completed.
[[nodiscard]] Model read_model(const YamlNode& node, Mistakes& mistakes);

}  // namespace polyrate
