#pragma once

#include <initializer_list>
#include <span>
#include <vector>

namespace polyrate {

/// Short lists of indices, one after another in one array.
struct IndexLists {
  IndexLists() = default;
  IndexLists(std::initializer_list<std::initializer_list<int>> lists) {
    for (const auto list : lists) add(list);
  }

  [[nodiscard]] int size() const { return static_cast<int>(ends.size()); }
  [[nodiscard]] int start(int i) const { return i == 0 ? 0 : ends[i - 1]; }
  std::span<const int> operator[](int i) const {
    return {items.data() + start(i), items.data() + ends[i]};
  }
  std::span<int> operator[](int i) { return {items.data() + start(i), items.data() + ends[i]}; }

  void add(std::span<const int> list) {
    items.insert(items.end(), list.begin(), list.end());
    ends.push_back(static_cast<int>(items.size()));
  }
  void clear() {
    items.clear();
    ends.clear();
  }

  friend bool operator==(const IndexLists&, const IndexLists&) = default;

  std::vector<int> items;
  std::vector<int> ends;
};

}  // namespace polyrate
