#include "manufactured/meshes/cut/curved_cut.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/curved/breaks.hpp"
#include "core/mesh/curved/crossings.hpp"
#include "core/mesh/regions/borders.hpp"
#include "manufactured/meshes/cut/bent_cells.hpp"
#include "manufactured/meshes/cut/cut_squares.hpp"

namespace polyrate {
namespace {

/// A refusal tries finer levels up to this many squares a side.
constexpr int most_tried_squares = 600;

/// Cuts and bends the squares, and does so again with what each failure shows of the breaks.
class CurvedCutter {
 public:
  CurvedCutter(const Layout& layout, std::span<const Point> borders, int n)
      : layout_(layout),
        borders_(borders),
        n_(n),
        size_(layout.box.high - layout.box.low),
        spacing_(std::max(size_.x, size_.y) / n),
        pins_(snapping_for(layout).pins) {
    for (Pin& pin : pins_) pin.at = corner_near(layout, pin.at, 0).value_or(pin.at);
  }

  BentCells cut() {
    const double slack = 32 * coordinate_ulp(layout_) / std::max(size_.x, size_.y);
    std::size_t reach = 0;
    for (int round = 0;; ++round) {
      const Snapping snapping{pins_, snap_reaches[reach], slack};
      BentCells bent = bend_cells(cut_squares(layout_, n_, snapping), layout_, borders_, spacing_);
      if (bent.flaws.empty() || round == 3 * Pin::choices) return bent;
      if (add_pins(bent.flaws)) continue;
      std::set<int> blamed;
      for (const BorderEdge& flaw : bent.flaws) blamed.insert(pin_near(flaw.from));
      const auto has_choice = [&](int pin) { return ++pins_[pin].choice < Pin::choices; };
      const bool changed = blamed.contains(-1) ? ++reach < snap_reaches.size()
                                               : std::ranges::all_of(blamed, has_choice);
      if (!changed) return bent;
    }
  }

  /// Of the pin that is near enough to be the cause; -1 if none is.
  [[nodiscard]] int pin_near(Point place) const {
    const auto distance = [&](const Pin& pin) { return length(pin.at - place); };
    const auto nearest = std::ranges::min_element(pins_, {}, distance);
    if (nearest == pins_.end() || distance(*nearest) > 4 * spacing_) return -1;
    return static_cast<int>(nearest - pins_.begin());
  }

  [[nodiscard]] std::string cause_of(const BorderEdge& flaw) const {
    if (const int pin = pin_near(flaw.from); pin >= 0) {
      return "the corner or junction at " + coordinates_text(pins_[pin].at, spacing_);
    }
    return "the curve near " + coordinates_text(0.5 * (flaw.from + flaw.to), spacing_);
  }

 private:
  bool add_pins(std::span<const BorderEdge> flaws) {
    constexpr std::size_t most_searches = 200;
    const std::size_t known = pins_.size();
    for (const BorderEdge& flaw : flaws.first(std::min(flaws.size(), most_searches))) {
      const std::optional<Point> found = flaw.from == flaw.to
                                             ? corner_near(layout_, flaw.from, spacing_)
                                             : break_near(layout_, flaw);
      const auto is_there = [&](const Pin& pin) {
        return length(pin.at - *found) < 1e-2 * spacing_;
      };
      if (found && std::ranges::none_of(pins_, is_there)) pins_.push_back({*found});
    }
    return pins_.size() > known;
  }

  const Layout& layout_;
  std::span<const Point> borders_;
  int n_;
  Point size_;
  double spacing_;
  std::vector<Pin> pins_;
};

/// The first after n that can be cut, and preferably the one after it too; 0 if there is none.
int squares_that_do(const Layout& layout, std::span<const Point> borders, int n) {
  int first = 0;
  for (int finer = 2 * n; finer <= most_tried_squares; finer *= 2) {
    if (!CurvedCutter(layout, borders, finer).cut().flaws.empty()) {
      first = -std::abs(first);
    } else if (first > 0) {
      break;
    } else {
      first = finer;
    }
  }
  return std::abs(first);
}

}  // namespace

CellList curved_cut(const Layout& layout, int base, int n) {
  const std::vector<Point> borders = border_points(layout);
  CurvedCutter cutter(layout, borders, n);
  BentCells bent = cutter.cut();
  if (bent.flaws.empty()) return std::move(bent.cells);

  const auto level_of = [&](int squares) { return std::bit_width(1U * squares / base); };
  const std::string cause = cutter.cause_of(bent.flaws[0]);
  if (const int finer = squares_that_do(layout, borders, n); finer > 0) {
    throw InputError(fmt::format(
        "level {} of 'cut' is too coarse to follow {}. Level {} would do: start the levels there.",
        level_of(n), cause, level_of(finer)));
  }
  throw InputError(fmt::format(
      "level {} of 'cut' cannot follow {}, nor can a finer one with up to {} squares a side. There "
      "may be a cusp, a very sharp corner or a very thin layer. Use a mesh file, or another "
      "'base'.",
      level_of(n), cause, most_tried_squares));
}

}  // namespace polyrate
