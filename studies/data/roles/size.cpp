#include "studies/data/roles/size.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace polyrate {
namespace {

using MaybeColumn = std::optional<std::size_t>;
using SizeKind = SizeRole::Kind;

bool is_near(std::optional<double> power, double wanted, double share) {
  return power && std::abs(*power / wanted - 1) <= share;
}

class SizeChooser {
 public:
  SizeChooser(const TableFacts& facts, const RoleChoices& choices, const Roles& roles)
      : facts_(facts), choices_(choices), roles_(roles) {}

  /// The columns that are named like a mesh size, the likeliest first.
  [[nodiscard]] std::vector<std::size_t> lengths() const {
    std::vector<std::size_t> found = facts_.open(Hint::mesh_size);
    std::erase_if(found, [&](std::size_t c) {
      // Nobody prints the rate of a size, and "size" may be that of a linear system.
      return facts_.ours ? facts_[c].name != "h"
                         : facts_.table.find(facts_[c].name + "_rate") ||
                               (facts_[c].key == "size" && may_count(c));
    });
    std::stable_partition(found.begin(), found.end(),
                          [&](std::size_t c) { return facts_[c].key == "h"; });
    return found;
  }

  [[nodiscard]] SizeRole named(std::size_t c) const {
    const ColumnFacts& column = facts_[c];
    const bool is_length = column.hint == Hint::time_step || column.hint == Hint::other_length ||
                           (column.hint == Hint::mesh_size && column.key != "size");
    if (c == roles_.k && !choices_.length) return {SizeKind::degree, c};
    if (is_length || choices_.length) return {SizeKind::length, c};
    if (column.hint == Hint::inverse_size) return {SizeKind::count, c, 1};
    if (c == roles_.level && choices_.ratio) return {SizeKind::level, c};
    if (choices_.dimension) return {SizeKind::count, c, *choices_.dimension};
    if (!may_count(c)) return {SizeKind::length, c};
    if (choices_.ratio) return {SizeKind::count, c, 1};
    if (c == roles_.level) {
      throw facts_.refusal(c, fmt::format("{} numbers the meshes, but gives no size. If each has "
                                          "half the h of the one before, add --ratio 2.",
                                          column.name));
    }
    if (!column.whole && !tells_resolution(column.hint)) {
      throw facts_.refusal(c, fmt::format("{} may be the size or its inverse. Add --length if it "
                                          "is the size, or --dim 1 if h is 1 over it.",
                                          column.name));
    }
    throw facts_.refusal(
        c, fmt::format("{} looks like a count, which gives a size only with the number of "
                       "dimensions. Add --dim 1 if it counts along one side, --dim 2 or --dim 3 if "
                       "it counts the whole mesh{}.",
                       column.name,
                       tells_resolution(column.hint) && column.key != "size"
                           ? ""
                           : ", or --length if it is a length"));
  }

  [[nodiscard]] SizeRole inferred(MaybeColumn h) const {
    const MaybeColumn step = first_varying(facts_.open(Hint::time_step));
    const MaybeColumn count = first_varying(counts());
    if (h && facts_[*h].varies) {
      if (step) check_time_step(*h, *step);
      return {SizeKind::length, h};
    }
    if (const auto inverse = first_varying(facts_.open(Hint::inverse_size))) return named(*inverse);
    if (step && (h || !count)) return {SizeKind::length, step};
    if (h) return {SizeKind::length, h};
    if (roles_.level && choices_.ratio && !count) return {SizeKind::level, roles_.level};
    if (count || !counts().empty()) return named(count.value_or(counts()[0]));
    const MaybeColumn n = bare_count();
    if (n && (choices_.dimension == 1 || choices_.ratio)) return named(*n);
    if (choices_.ratio) return {};
    if (facts_[0].key == "column1" && !facts_[0].taken && !facts_[0].labels) return named(0);
    if (const auto steps = facts_.open(Hint::time_step); !steps.empty() && !n) {
      return {SizeKind::length, steps[0]};
    }
    throw facts_.refusal(n.value_or(0), "no column gives the mesh size. " + remedy(n));
  }

  /// The one of lengths() that the table's other sizes and counts bear out.
  [[nodiscard]] MaybeColumn mesh_size() const {
    std::vector<std::size_t> found = lengths();
    if (found.empty()) return std::nullopt;
    if (facts_.ours) return found[0];
    const std::size_t first = found[0];
    if (choices_.ratio) {
      std::erase_if(found,
                    [&](auto c) { return may_be_error(c) && !moves_by(c, *choices_.ratio); });
    }
    const MaybeColumn count = first_varying(counts()) ? first_varying(counts()) : bare_count();
    if (count && !found.empty()) {
      std::erase_if(found, [&](auto c) { return may_be_error(c) && !agrees(c, *count); });
      if (found.empty()) refuse_unless_error(first, *count);
    }
    if (found.size() < 2) return found.empty() ? std::nullopt : MaybeColumn(found[0]);
    const auto [left, right] = std::minmax(found[0], found[1]);
    const bool alike = is_near(facts_.power(right, left), 1, 0.3);
    if (!facts_[left].varies && !facts_[right].varies) return left;
    // A size comes before the errors, and is the more likely to halve.
    const bool stands_still = !facts_[left].varies && !first_varying(facts_.open(Hint::time_step));
    if (!alike && (stands_still || (moves_by(right, 2) && !moves_by(left, 2)))) {
      throw facts_.refusal(left, fmt::format("{} and {} are both named like the mesh size, but do "
                                             "not move together. Add --size {} or --size {}.",
                                             facts_[left].name, facts_[right].name,
                                             facts_.argument(left), facts_.argument(right)));
    }
    return moves_by(right, 2) && !moves_by(left, 2) ? right : left;
  }

 private:
  /// h is also a depth and an enthalpy, and dx a displacement.
  [[nodiscard]] bool may_be_error(std::size_t c) const {
    return is_one_of(facts_[c].key, {"h", "dx", "size"});
  }

  /// Read as a length, a count turns an error that grows into one that falls.
  [[nodiscard]] bool may_count(std::size_t c) const {
    const ColumnFacts& column = facts_[c];
    if (c == roles_.cells || c == roles_.dofs || column.hint == Hint::count) return true;
    if (c == roles_.level) return true;
    const bool has_unit = column.name.ends_with(']');
    if (has_unit || has_word(column.name, {"h", "dx", "delta", "spacing", "length", "width", "mm",
                                           "cm", "m", "km"})) {
      return false;
    }
    const double least = *std::min_element(column.numbers.begin(), column.numbers.end());
    const bool rises = column.numbers.back() > column.numbers.front();
    // Grid studies give the spacing as a multiple of the finest: 1, 2, 4.
    if (column.whole) return least > 1 || (rises && (!choices_.values || column.integers));
    return rises && least > 2;
  }

  [[nodiscard]] MaybeColumn first_varying(const std::vector<std::size_t>& columns) const {
    const auto found = std::find_if(columns.begin(), columns.end(),
                                    [&](std::size_t c) { return facts_[c].varies; });
    return found == columns.end() ? std::nullopt : MaybeColumn(*found);
  }

  [[nodiscard]] std::vector<std::size_t> counts() const {
    std::vector<std::size_t> found;
    for (const MaybeColumn c : {roles_.cells, roles_.dofs}) {
      if (c) found.push_back(*c);
    }
    return found;
  }

  /// A count such as N, which may be that of one side or of the whole mesh.
  [[nodiscard]] MaybeColumn bare_count() const {
    std::vector<std::size_t> found = facts_.open();
    std::erase_if(found, [&](std::size_t c) {
      return !facts_[c].whole ||
             !is_one_of(facts_[c].key, {"n", "nx", "size", "nodes", "points", "vertices"}) ||
             (facts_[c].key == "size" && !may_count(c));
    });
    return first_varying(found);
  }

  /// Whether each step of a column is by this factor, but for those to another series.
  [[nodiscard]] bool moves_by(std::size_t c, double ratio) const {
    const std::vector<double>& numbers = facts_[c].numbers;
    std::size_t fitting = 0;
    for (std::size_t r = 1; r < numbers.size(); ++r) {
      const double step = std::abs(std::log(numbers[r - 1] / numbers[r]));
      fitting += std::abs(step - std::log(ratio)) < 0.02 ? 1 : 0;
    }
    return 2 * fitting >= numbers.size();
  }

  /// Whether count = C h^-d for one of the dimensions from `least` to `most`. Unknowns lag behind
  /// that on small grids.
  [[nodiscard]] bool fits_dimension(std::size_t h, std::size_t count, int least, int most) const {
    const auto power = facts_.power(h, count);
    if (!power) return true;
    const double shown = -1 / *power;
    for (int d = least; d <= most; ++d) {
      if (shown >= (count == roles_.cells ? 0.8 : 0.55) * d && shown <= 1.2 * d) return true;
    }
    return false;
  }

  [[nodiscard]] bool agrees(std::size_t h, std::size_t count) const {
    const bool of_mesh = count == roles_.cells || count == roles_.dofs;
    if (!of_mesh && !facts_[h].varies)
      return first_varying(facts_.open(Hint::time_step)).has_value();
    if (h < count) {
      // The largest cell of an unstructured mesh shrinks by fits and starts.
      const auto power = facts_.power(h, count);
      return !power || (*power < -1 / 4.5 && *power > -1.6);
    }
    const bool known = of_mesh && choices_.dimension;
    return fits_dimension(h, count, known ? *choices_.dimension : 1,
                          known ? *choices_.dimension : 3);
  }

  /// With --dim, a column that follows the count and moves like no size is an error.
  void refuse_unless_error(std::size_t h, std::size_t count) const {
    const bool has_dimension = count == roles_.cells || count == roles_.dofs
                                   ? choices_.dimension.has_value()
                                   : choices_.dimension == 1;
    if (has_dimension && h > count && !fits_dimension(h, count, 1, 3)) return;
    throw facts_.refusal(
        h,
        fmt::format("{0} does not shrink like a mesh size as {1} grows. If it is the size all "
                    "the same, add --size {2}. If it is an error, add --size {3}{4}.",
                    facts_[h].name, facts_[count].name, facts_.argument(h), facts_.argument(count),
                    choices_.dimension ? "" : " --dim 2, or the dimension that it has"));
  }

  /// Refuses if h and the time step both vary, and the order depends on which is meant.
  void check_time_step(std::size_t h, std::size_t step) const {
    const bool crossed =
        facts_.distinct({h, step}) > std::max(facts_.distinct({h}), facts_.distinct({step}));
    const auto power = facts_.power(step, h);
    const bool together = !power || is_near(power, 1, 0.1) || is_near(power, 2, 0.1);
    if (facts_.ours || (crossed ? step < h || (power && together) : h < step || together)) return;
    throw facts_.refusal(
        h,
        fmt::format("{} and {} both vary. Say which is the size, with --size {} "
                    "or --size {}.",
                    facts_[h].name, facts_[step].name, facts_.argument(h), facts_.argument(step)));
  }

  [[nodiscard]] std::string remedy(MaybeColumn count) const {
    if (count) {
      return fmt::format(
          "If {0} counts along one side, add --size {1} --dim 1. If it counts the "
          "whole mesh, add --size {1} --dim {2}.",
          facts_[*count].name, facts_.argument(*count), choices_.dimension.value_or(2));
    }
    if (roles_.k && facts_.distinct({*roles_.k}) == facts_.table.rows.size()) {
      return fmt::format("For a study over the degree, add --size {}.", facts_.argument(*roles_.k));
    }
    return "If each row has half the h of the one before, add --ratio 2. Or name the column with "
           "--size NAME.";
  }

  const TableFacts& facts_;
  const RoleChoices& choices_;
  const Roles& roles_;
};

/// Only a study over k has rates on its coarsest level.
bool is_our_study_over_k(const TableFacts& facts, const Roles& roles) {
  if (!facts.ours || !roles.k || !roles.level) return false;
  const std::vector<double>& levels = facts[*roles.level].numbers;
  const double coarsest = *std::min_element(levels.begin(), levels.end());
  for (std::size_t c = *roles.level + 5; c < facts.table.header.size(); c += 2) {
    for (std::size_t r = 0; r < levels.size() && facts[c].name.ends_with("_rate"); ++r) {
      if (levels[r] == coarsest && !facts.table.rows[r][c].text.empty()) return true;
    }
  }
  return false;
}

}  // namespace

void choose_size(TableFacts& facts, const RoleChoices& choices, Roles& roles) {
  const SizeChooser chooser(facts, choices, roles);
  MaybeColumn named = choices.size ? facts.table.find(*choices.size) : std::nullopt;
  if (!named && is_our_study_over_k(facts, roles)) named = roles.k;
  if (named) {
    roles.size = chooser.named(*named);
    const std::vector<std::size_t> lengths = chooser.lengths();
    if (roles.size.kind == SizeKind::degree && !lengths.empty()) roles.h = lengths[0];
  } else {
    roles.size = chooser.inferred(chooser.mesh_size());
  }
  roles.size.ratio = choices.ratio;
  if (roles.size.kind == SizeKind::degree && choices.ratio) {
    throw InputError("a study over the degree has no use for --ratio.");
  }
  for (const MaybeColumn c : {roles.size.column, roles.h}) {
    if (c) facts[*c].taken = true;
  }
}

}  // namespace polyrate
