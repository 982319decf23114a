#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace polyrate {

/// The connected parts of a graph on the numbers from 0, as its links are added.
class LinkedSets {
 public:
  explicit LinkedSets(int size) : parent_(size), count_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  void link(int a, int b) {
    const auto [low, high] = std::minmax({first(a), first(b)});
    parent_[high] = low;
    count_ -= static_cast<int>(low != high);
  }

  [[nodiscard]] int count() const { return count_; }

  /// For each number, the least in its part.
  [[nodiscard]] std::vector<int> firsts() {
    for (int& parent : parent_) parent = parent_[parent];
    return parent_;
  }

 private:
  int first(int node) {
    for (; parent_[node] != node; node = parent_[node]) parent_[node] = parent_[parent_[node]];
    return node;
  }

  std::vector<int> parent_;  ///< never above its child
  int count_;
};

}  // namespace polyrate
