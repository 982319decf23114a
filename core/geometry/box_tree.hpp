#pragma once

#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// Finds the boxes that meet a given one, in logarithmic time however their sizes vary.
class BoxTree {
 public:
  /// @pre `boxes` is not empty
  explicit BoxTree(std::span<const Box> boxes);

  /// Their indices, valid until the next call with the same `buffer`.
  std::span<const int> meeting(Box box, std::vector<int>& buffer) const;

 private:
  /// In depth-first order.
  struct Node {
    Box box;
    int item = -1;  ///< of a leaf
    int next = 0;   ///< the first node that is not below this one
  };

  void add(std::span<Node> leaves);

  std::vector<Node> nodes_;
};

}  // namespace polyrate
