#include "core/geometry/box_tree.hpp"

#include <algorithm>

namespace polyrate {

BoxTree::BoxTree(std::span<const Box> boxes) {
  std::vector<Node> leaves;
  leaves.reserve(boxes.size());
  for (const Box& box : boxes) leaves.push_back({box, static_cast<int>(leaves.size())});
  nodes_.reserve(2 * boxes.size());
  add(leaves);
}

void BoxTree::add(std::span<Node> leaves) {
  const std::size_t own = nodes_.size();
  nodes_.push_back(leaves[0]);
  if (leaves.size() > 1) {
    Box all = leaves[0].box;
    for (const Node& leaf : leaves) {
      all.add(leaf.box.low);
      all.add(leaf.box.high);
    }
    nodes_[own] = {all};
    const Point size = all.high - all.low;
    auto axis = size.x > size.y ? &Point::x : &Point::y;
    if (size.z > size.*axis) axis = &Point::z;
    const std::size_t half = leaves.size() / 2;
    std::nth_element(
        leaves.begin(), leaves.begin() + half, leaves.end(), [axis](const Node& a, const Node& b) {
          return a.box.low.*axis + a.box.high.*axis < b.box.low.*axis + b.box.high.*axis;
        });
    add(leaves.first(half));
    add(leaves.subspan(half));
  }
  nodes_[own].next = static_cast<int>(nodes_.size());
}

std::span<const int> BoxTree::meeting(Box box, std::vector<int>& buffer) const {
  buffer.clear();
  for (std::size_t i = 0; i < nodes_.size();) {
    const Node& node = nodes_[i];
    const bool meets = node.box.low.x <= box.high.x && box.low.x <= node.box.high.x &&
                       node.box.low.y <= box.high.y && box.low.y <= node.box.high.y &&
                       node.box.low.z <= box.high.z && box.low.z <= node.box.high.z;
    if (meets && node.item >= 0) buffer.push_back(node.item);
    i = meets ? i + 1 : node.next;
  }
  return buffer;
}

}  // namespace polyrate
