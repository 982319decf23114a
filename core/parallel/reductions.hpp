#pragma once

#include <algorithm>
#include <cstring>
#include <functional>
#include <span>
#include <type_traits>
#include <vector>

#include "core/parallel/team.hpp"

// All of a team must make each of these calls, and all get the same bits. A null team stands for a
// process that works alone, whose values stay as they are.

namespace polyrate {

/// Every process's items, one after another by rank.
template <class Item>
requires std::is_trivially_copyable_v<Item>
[[nodiscard]] std::vector<Item> gathered(const Team* team, std::vector<Item> items) {
  if (team == nullptr) return items;
  constexpr std::size_t width = (sizeof(Item) + sizeof(double) - 1) / sizeof(double);
  std::vector<double> words(width * items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    std::memcpy(&words[width * i], &items[i], sizeof(Item));
  }
  words = team->gather(words);
  items.resize(words.size() / width);
  for (std::size_t i = 0; i < items.size(); ++i) {
    std::memcpy(static_cast<void*>(&items[i]), &words[width * i], sizeof(Item));
  }
  return items;
}

/// Joins the items that stand at the same place in each process, in the order of the ranks.
template <class Item, class Join = std::plus<>>
[[nodiscard]] std::vector<Item> reduced_each(const Team* team, std::vector<Item> items,
                                             const Join& join = {}) {
  const std::size_t count = items.size();
  items = gathered(team, std::move(items));
  for (std::size_t i = count; i < items.size(); ++i) {
    items[i % count] = join(items[i % count], items[i]);
  }
  items.resize(count);
  return items;
}

/// The same for one item; by default its sum over the team.
template <class Item, class Join = std::plus<>>
[[nodiscard]] Item reduced(const Team* team, const Item& item, const Join& join = {}) {
  return team == nullptr ? item : reduced_each(team, std::vector<Item>{item}, join)[0];
}

[[nodiscard]] inline double largest_across(const Team* team, double value) {
  return reduced(team, value, [](double a, double b) { return std::max(a, b); });
}

}  // namespace polyrate
