#pragma once

#include <string>
#include <vector>

namespace polyrate {

/// What a user may say about a mesh file.
struct ReadOptions {
  bool join = true;  ///< whether to close cracks, and refuse narrow gaps
  /// The cell arrays that hold the groups. Cells and lines each take the first with values on them.
  std::vector<std::string> group_arrays;
  bool curved = false;  ///< whether edges pass through the nodes of high-order elements
};

}  // namespace polyrate
