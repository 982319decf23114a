#include "core/linear/direct/dissection.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

namespace polyrate {
namespace {

/// The normals of the cuts: the axes, then the diagonals.
std::vector<Point> normals_of(Cuts cuts) {
  if (cuts == Cuts::in_space) return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  if (cuts == Cuts::straight) return {{1, 0}, {0, 1}};
  return {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
}

class Dissection {
 public:
  Dissection(std::span<const Point> nodes, std::span<const std::array<int, 2>> links, Cuts cuts)
      : axes_(static_cast<int>(normals_of(cuts).size())),
        links_(links),
        order_(links.size()),
        crossings_(nodes.size() + 1) {
    std::iota(order_.begin(), order_.end(), 0);
    for (int axis = 0; axis < axes_; ++axis) {
      std::vector<std::tuple<double, double, int>> keys(nodes.size());
      const Point normal = normals_of(cuts)[axis];
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        keys[i] = {dot(normal, nodes[i]), axis == 1 ? nodes[i].x : nodes[i].y, static_cast<int>(i)};
      }
      std::sort(keys.begin(), keys.end());
      for (const auto& key : keys) sorted_[axis].push_back(std::get<int>(key));
      rank_[axis].resize(nodes.size());
    }
    split(0, static_cast<int>(nodes.size()), order_);
  }

  std::vector<int> take() { return std::move(order_); }

 private:
  struct Cut {
    int axis = 0;
    int position = 0;  ///< the rank of the first node of the second half
  };

  /// The cut with the fewest links for the size of its halves.
  Cut best_cut(int begin, int end, std::span<const int> links) {
    const int least_half = std::max(1, (end - begin) / 3);
    Cut best;
    double least_cost = std::numeric_limits<double>::infinity();
    for (int axis = 0; axis < axes_; ++axis) {
      std::vector<int>& rank = rank_[axis];
      for (int i = begin; i < end; ++i) rank[sorted_[axis][i]] = i;
      std::fill(crossings_.begin() + begin, crossings_.begin() + end, 0);
      for (const int link : links) {
        const int a = rank[links_[link][0]];
        const int b = rank[links_[link][1]];
        ++crossings_[std::min(a, b)];
        --crossings_[std::max(a, b)];
      }
      int cut_links = 0;
      for (int position = begin + 1; position <= end - least_half; ++position) {
        cut_links += crossings_[position - 1];
        if (position < begin + least_half) continue;
        const double cost = cut_links / (static_cast<double>(position - begin) * (end - position));
        if (cost < least_cost) {
          least_cost = cost;
          best = {axis, position};
        }
      }
    }
    return best;
  }

  /// Moves the items that `is_first` accepts to the front, keeping their order; returns how many.
  template <class Predicate>
  std::size_t partition(std::span<int> items, const Predicate& is_first) {
    spare_.resize(std::max(spare_.size(), items.size()));
    std::size_t first = 0;
    std::size_t rest = 0;
    for (const int item : items) {
      const std::size_t accepted = is_first(item) ? 1 : 0;
      items[first] = spare_[rest] = item;
      first += accepted;
      rest += 1 - accepted;
    }
    std::copy_n(spare_.begin(), rest, items.subspan(first).begin());
    return first;
  }

  /// Orders the links among the nodes begin to end - 1 of the sorted lists.
  void split(int begin, int end, std::span<int> links) {
    if (end - begin < 2 || links.size() < 2) return;
    const Cut cut = best_cut(begin, end, links);
    const auto in_first = [&](int node) { return rank_[cut.axis][node] < cut.position; };
    for (int axis = 0; axis < axes_; ++axis) {
      if (axis == cut.axis) continue;
      partition(std::span(sorted_[axis]).subspan(begin, end - begin), in_first);
    }
    const auto uncut = links.first(partition(
        links, [&](int link) { return in_first(links_[link][0]) == in_first(links_[link][1]); }));
    const std::size_t first = partition(uncut, [&](int link) { return in_first(links_[link][0]); });
    split(begin, cut.position, uncut.first(first));
    split(cut.position, end, uncut.subspan(first));
  }

  int axes_;
  std::span<const std::array<int, 2>> links_;
  std::vector<int> order_;
  std::array<std::vector<int>, 4> sorted_;  ///< the nodes along each normal, within each part
  std::array<std::vector<int>, 4> rank_;    ///< of each node in those lists
  std::vector<int> crossings_;
  std::vector<int> spare_;
};

}  // namespace

std::vector<int> dissection_order(std::span<const Point> nodes,
                                  std::span<const std::array<int, 2>> links, Cuts cuts) {
  return Dissection(nodes, links, cuts).take();
}

}  // namespace polyrate
