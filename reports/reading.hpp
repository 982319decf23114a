#pragma once

#include <string>
#include <vector>

#include "core/results/remark.hpp"

namespace polyrate {

/// How an outside table was read, as indented lines under a label for each kind of remark.
/// @param quiet keeps only what was left out, and the warnings
/// @pre remarks of one kind follow each other
[[nodiscard]] std::string reading_text(const std::vector<Remark>& reading, bool quiet);

}  // namespace polyrate
