#pragma once

#include <array>
#include <vector>

#include "core/linear/element_system.hpp"
#include "core/linear/multigrid/panel_matrix.hpp"

namespace polyrate {

/// What multigrid makes of the matrix A that some elements share, with its signs.
///
/// Values of the constant modes are extended to the higher ones with the least energy. That keeps
/// linear functions, which the constant modes alone would charge with the energy of their steps.
struct ElementKind {
  PanelMatrix matrix;
  /// The diagonal blocks of A side by side, scaled so that their form D is no less than A's.
  Eigen::MatrixXd diagonal;
  /// D times the extension, with a column for each block. It leaves out the constant modes.
  PanelMatrix prolongation;
  PanelMatrix restriction;  ///< its transpose
  Eigen::MatrixXd coarse;   ///< the energy of the extension; zero for a block that is not leading
};

/// The elements of a system, by the matrices that they share.
struct ElementKinds {
  ElementKinds(const ElementPattern& pattern, const ElementSystem& system);

  std::vector<ElementKind> kinds;
  std::vector<int> kind_of;    ///< of each element
  std::vector<double> factor;  ///< of each element
  bool definite = true;        ///< whether every matrix is, but for the constants
};

/// A block, as the elements on it have it.
struct BlockSides {
  struct Side {
    int element = -1;  ///< none on the second side of a block at a boundary
    int position = 0;  ///< among the element's blocks
  };
  std::array<Side, 2> sides;
};

[[nodiscard]] std::vector<BlockSides> block_sides(const ElementPattern& pattern,
                                                  std::span<const int> elements);

}  // namespace polyrate
