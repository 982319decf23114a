#include "studies/data/roles/no_errors.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "studies/data/roles/printed_rates.hpp"

namespace polyrate {
namespace {

using Reasons = std::vector<Remark>;

/// Sizes keep their proportion to within printing, which an error of order 1 seldom does.
constexpr double proportional = 0.005;

class ColumnCheck {
 public:
  ColumnCheck(const TableFacts& facts, const RoleChoices& choices, const Roles& roles,
              std::size_t c)
      : facts_(facts), choices_(choices), roles_(roles), c_(c), column_(facts[c]) {}

  [[nodiscard]] Reasons reasons() const {
    if (all_cells(is_blank)) {
      if (column_.hint == Hint::rate || (facts_.ours && column_.hint != Hint::error))
        return sure("empty");
      return column_.hint == Hint::none || column_.hint == Hint::error ? Reasons{}
                                                                       : unsure("empty");
    }
    if (Reasons rates = as_rates(); !rates.empty()) return rates;
    switch (column_.hint) {
      case Hint::error:
        return {};
      case Hint::mesh_size:
      case Hint::other_length:
        if (Reasons size = as_length(); !size.empty()) return size;
        return column_.key == "size" ? as_whole_numbers() : Reasons{};
      case Hint::time_step:
        return as_time_step();
      case Hint::inverse_size:
        return sure("another size");
      case Hint::time:
        return as_time();
      case Hint::quality:
        return sure("describes the mesh or the step");
      case Hint::setting:
        if (is_constant()) return column_.whole ? sure("a constant") : unsure("a constant");
        return as_whole_numbers();
      case Hint::degree:
        return column_.integers ? sure("a degree") : Reasons{};
      case Hint::cells:
      case Hint::dofs:
      case Hint::count:
      case Hint::level:
        if (column_.whole) return sure("a count");
        return all_cells(is_grid_shape) ? sure("names the meshes") : Reasons{};
      default:
        return all_cells(is_grid_shape) ? sure("names the meshes") : as_whole_numbers();
    }
  }

 private:
  /// 16x16
  static bool is_grid_shape(const std::string& text) {
    return text.find_first_not_of("0123456789x× ") == std::string::npos &&
           !looks_like_number(text) && !text.empty();
  }

  [[nodiscard]] Reasons sure(const std::string& why) const {
    return {{Remark::Kind::passed_over, column_.name, why}};
  }
  [[nodiscard]] Reasons unsure(const std::string& why) const {
    return {{Remark::Kind::left_out, column_.name, why}};
  }

  template <class Test>
  [[nodiscard]] bool all_cells(const Test& test) const {
    return std::all_of(facts_.table.rows.begin(), facts_.table.rows.end(),
                       [&](const TableRow& row) { return test(row[c_].text); });
  }

  /// Whether the test holds of each row's number, the number above it, and the factor between their
  /// h.
  template <class Test>
  [[nodiscard]] bool all_steps(const Test& test) const {
    for (const RowSeries& series : roles_.series) {
      for (std::size_t i = 1; i < series.rows.size(); ++i) {
        if (!test(column_.numbers[series.rows[i - 1]], column_.numbers[series.rows[i]],
                  series.h[i - 1] / series.h[i])) {
          return false;
        }
      }
    }
    return true;
  }

  /// Whether in each series the finest row has at least this multiple of the coarsest.
  [[nodiscard]] bool ends_above(double factor) const {
    return std::all_of(roles_.series.begin(), roles_.series.end(), [&](const RowSeries& series) {
      return column_.numbers[series.rows.back()] >= factor * column_.numbers[series.rows.front()];
    });
  }

  [[nodiscard]] bool is_constant() const {
    return all_steps([](double coarse, double fine, double) { return coarse == fine; });
  }

  [[nodiscard]] bool goes_as(double power, double share) const {
    return all_steps([&](double coarse, double fine, double ratio) {
      return std::abs(std::log(coarse / fine) / std::log(ratio) / power - 1) <= share;
    });
  }

  [[nodiscard]] Reasons as_rates() const {
    const bool is_named = column_.hint == Hint::rate;
    const bool starts_late = starts_without_rate(facts_, c_, roles_.series);
    if (facts_.ours && is_named && c_ > 0 && column_.name == facts_[c_ - 1].name + "_rate") {
      return sure("the rates of " + facts_[c_ - 1].name);
    }
    // An error of 0, 0, 0 is also the rate of any constant.
    if (!is_named && (!starts_late || all_cells(is_placeholder))) return {};
    const auto printed = printed_rates(facts_, c_, roles_.series);
    // So is any small error that of a stalled one, within the slack.
    const bool is_small = std::all_of(column_.numbers.begin(), column_.numbers.end(),
                                      [](double number) { return !(std::abs(number) > 0.3); });
    if (printed && (starts_late || !is_small)) {
      Reasons found = sure("the rates of " + facts_[printed->of].name);
      if (std::abs(printed->excess - 1) > 0.1 && !choices_.values) {
        found.push_back(
            {Remark::Kind::warning, column_.name,
             fmt::format("the table's rates go by another size, and ours are {:.2f} times them",
                         printed->excess)});
      }
      return found;
    }
    if (!is_named) return {};
    // A flow rate that is 0 or NaN at first may still be an error; a bare "rate" is not.
    const bool is_bare =
        name_words(column_.name).size() == 1 || has_word(column_.name, {"eoc", "order"});
    const bool has_gap =
        !all_cells([](const std::string& text) { return looks_like_number(text); });
    const bool follows_exact = c_ > 0 && facts_[c_ - 1].numbers.back() == 0;
    if (starts_late && (is_bare || has_gap || follows_exact)) {
      return unsure("named as rates, but not those that the errors give");
    }
    return {};
  }

  [[nodiscard]] Reasons as_length() const {
    if (column_.key == "h^2" || column_.key == "h2") {
      return column_.name.starts_with('h') && goes_as(2, 0.002) ? unsure("the square of the size")
                                                                : Reasons{};
    }
    const bool may_be_error =
        is_one_of(column_.key, {"h", "dx", "dy", "dz", "hx", "hy", "hz", "size"});
    if (!may_be_error) return sure("another size");
    // dy is a spacing only beside dx, and else a displacement.
    if (is_one_of(column_.key, {"dy", "dz"}) && !facts_.table.find("dx")) return {};
    const auto size = roles_.size.column;
    const bool in_time = size && facts_[*size].hint == Hint::time_step;
    if (in_time && is_constant()) return unsure("a size that stays the same");
    if (in_time && goes_as(0.5, proportional)) return unsure("another size");
    if (!size || in_time || roles_.size.kind != SizeRole::Kind::length) {
      return goes_as(1, in_time ? proportional : 0.25) ? unsure("another size") : Reasons{};
    }
    // An error of order 1 goes as the size too, but is not the side or the diagonal of a cell.
    const double square = std::pow(column_.numbers[0] / facts_[*size].numbers[0], 2);
    const double shape = std::max(square, 1 / square);
    const bool is_of_cell = shape < 4.1 && std::abs(shape / std::round(shape) - 1) < 0.02;
    const bool is_stretched = column_.hint == Hint::other_length && goes_as(1, proportional);
    return (is_of_cell && goes_as(1, 0.02)) || is_stretched ? unsure("another size") : Reasons{};
  }

  /// dT may be the error of a temperature. A step stays the same, or shrinks with the mesh.
  [[nodiscard]] Reasons as_time_step() const {
    if (is_constant()) return unsure("a size that stays the same");
    const bool shrinks = all_steps([](double coarse, double fine, double ratio) {
      return fine == coarse || coarse / fine > std::pow(ratio, 0.45);
    });
    return shrinks ? unsure("another size") : Reasons{};
  }

  /// A time does not fall as the mesh is refined, and a cost does not settle as a value does.
  [[nodiscard]] Reasons as_time() const {
    const bool is_plain =
        is_one_of(column_.key, {"time", "seconds", "cputime", "walltime", "runtime"});
    const bool falls =
        all_steps([](double coarse, double fine, double) { return fine < 0.75 * coarse; });
    if (all_cells([](const std::string& text) { return text.ends_with('s'); }))
      return sure("a time");
    if (column_.key == "t") return is_constant() ? unsure("a time") : Reasons{};
    if (is_plain) return falls ? unsure("a time, though it falls") : sure("a time");
    return ends_above(choices_.values ? 2 : 0.5) ? unsure("a time or a cost") : Reasons{};
  }

  /// No error is a whole number on every mesh, where others are not; but a relative one may be 1.
  [[nodiscard]] Reasons as_whole_numbers() const {
    const std::vector<std::size_t> open = facts_.open();
    const bool beside_reals = std::any_of(open.begin(), open.end(),
                                          [&](std::size_t c) {
                                            return !facts_[c].whole &&
                                                   facts_[c].hint != Hint::rate &&
                                                   facts_[c].hint != Hint::time;
                                          }) ||
                              !roles_.measured.empty();
    if (!column_.whole || !beside_reals) return {};
    const double least = *std::min_element(column_.numbers.begin(), column_.numbers.end());
    const bool grows = all_steps([](double coarse, double fine, double ratio) {
      const double power = std::log(fine / coarse) / std::log(ratio);
      return power > 0.6 && power < 3.6;
    });
    if (column_.integers && all_steps([](double a, double b, double) { return b == a + 1; })) {
      return unsure("an index");
    }
    if (!column_.integers || least < 2) return {};
    if (grows) return unsure("a count, since it grows with the mesh");
    if (choices_.values || !ends_above(0.5)) return {};
    return unsure(is_constant() ? "a constant" : "a count, since it is whole");
  }

  const TableFacts& facts_;
  const RoleChoices& choices_;
  const Roles& roles_;
  std::size_t c_;
  const ColumnFacts& column_;
};

}  // namespace

std::vector<Remark> why_no_errors(const TableFacts& facts, const RoleChoices& choices,
                                  const Roles& roles, std::size_t c) {
  return ColumnCheck(facts, choices, roles, c).reasons();
}

}  // namespace polyrate
