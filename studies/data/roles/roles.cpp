#include "studies/data/roles/roles.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "studies/data/roles/no_errors.hpp"
#include "studies/data/roles/printed_rates.hpp"
#include "studies/data/roles/series.hpp"
#include "studies/data/roles/size.hpp"

namespace polyrate {
namespace {

constexpr double largest_degree = 100;

class Assigner {
 public:
  Assigner(const DataTable& table, const RoleChoices& choices)
      : table_(table), choices_(choices), facts_(table) {}

  Roles assign() {
    take_named_columns();
    take_counts_and_degrees();
    choose_size(facts_, choices_, roles_);
    take_groups();
    find_series(facts_, choices_, roles_);
    take_the_rest();
    describe();
    return roles_;
  }

 private:
  void put(std::size_t c, std::vector<std::size_t>& role) {
    facts_[c].taken = true;
    role.push_back(c);
  }

  void remark(Remark::Kind kind, std::size_t c, const std::string& reason) {
    roles_.remarks.push_back({kind, facts_[c].name, reason});
  }

  [[nodiscard]] std::vector<std::size_t> found(const std::vector<std::string>& names) const {
    std::vector<std::size_t> columns;
    for (const std::string& name : names) {
      if (const auto c = table_.find(name)) columns.push_back(*c);
    }
    return columns;
  }

  void take_named_columns() {
    std::vector<std::string> names = choices_.measured;
    names.insert(names.end(), choices_.groups.begin(), choices_.groups.end());
    if (choices_.size) names.push_back(*choices_.size);
    const std::vector<std::size_t> named = found(names);
    for (const std::size_t c : named) {
      if (std::count(named.begin(), named.end(), c) == 1) continue;
      throw facts_.refusal(
          c, fmt::format("the column '{}' is given two parts to play.", facts_[c].name));
    }
    for (const std::size_t c : found(choices_.measured)) put(c, roles_.measured);
    for (const std::size_t c : found(choices_.gated)) {
      const bool is_free = !facts_[c].taken && std::count(named.begin(), named.end(), c) == 0;
      if (is_free && choices_.measured.empty()) put(c, roles_.measured);
    }
  }

  template <class Test>
  std::optional<std::size_t> take_first(std::string_view ours, const Test& test) {
    for (const std::size_t c : facts_.open()) {
      // In our own files a parameter may be called R or H.
      if ((facts_.ours && facts_[c].name != ours) || !test(facts_[c], c)) continue;
      facts_[c].taken = true;
      return c;
    }
    return std::nullopt;
  }

  /// Whether a column of whole numbers, such as 0, 2, 2, is the rates of the rows as they stand.
  [[nodiscard]] bool holds_whole_rates(std::size_t c) const {
    if (!is_one_of(facts_[c].key, {"order", "p", "q", "r"})) return false;
    std::vector<RowSeries> runs;
    for (std::size_t r = 0; r < table_.rows.size(); ++r) {
      if (facts_[c].numbers[r] == 0) runs.emplace_back();
      if (runs.empty()) return false;
      runs.back().rows.push_back(r);
    }
    return std::all_of(runs.begin(), runs.end(), [](auto& run) { return run.rows.size() > 1; }) &&
           printed_rates(facts_, c, runs);
  }

  /// k, p, q and r also name errors, of turbulence, pressure and flux: only whole numbers count.
  [[nodiscard]] bool is_small_and_whole(std::size_t c) const {
    const ColumnFacts& column = facts_[c];
    for (std::size_t r = 0; r < table_.rows.size(); ++r) {
      const bool fits = is_whole(column.numbers[r]) && column.numbers[r] <= largest_degree;
      if (!fits && !(facts_.ours && table_.rows[r][c].text.empty())) return false;
    }
    // NumPy prints a degree as 1.000e+00, but after the size that is an error which has stalled.
    bool follows_size = false;
    for (std::size_t left = 0; left < c; ++left)
      follows_size |= tells_resolution(facts_[left].hint);
    const bool may_be_error = is_one_of(column.key, {"p", "q", "r"}) && !column.integers &&
                              !facts_.ours && !column.varies && follows_size;
    return !may_be_error && !holds_whole_rates(c);
  }

  void take_counts_and_degrees() {
    const auto counts = [&](Hint hint) {
      // A column of that name with no whole number in it is something else.
      return [this, hint](const ColumnFacts& column, std::size_t) {
        return column.hint == hint && !column.labels &&
               (facts_.ours || !std::all_of(column.numbers.begin(), column.numbers.end(),
                                            [](double number) { return number < 1; }));
      };
    };
    const auto small = [&](const auto& is_named) {
      return [this, is_named](const ColumnFacts& column, std::size_t c) {
        return is_named(column) && is_small_and_whole(c);
      };
    };
    roles_.cells = take_first("cells", counts(Hint::cells));
    roles_.dofs = take_first("dofs", counts(Hint::dofs));
    roles_.level = take_first("level", small([](auto& one) { return one.hint == Hint::level; }));
    roles_.k = take_first(
        "k", small([](auto& one) { return one.hint == Hint::degree && one.key != "p"; }));
    for (const std::string_view key : {"p", "order"}) {
      if (!roles_.k) roles_.k = take_first("k", small([key](auto& one) { return one.key == key; }));
    }
    roles_.q = take_first("q", small([](auto& one) { return one.key == "q"; }));
    roles_.r = take_first("r", [&](const ColumnFacts& column, std::size_t c) {
      return column.key == "r" && !holds_whole_rates(c) &&
             std::all_of(table_.rows.begin(), table_.rows.end(), [&](const TableRow& row) {
               return row[c].text.find_first_not_of("0123456789-") == std::string::npos;
             });
    });
  }

  /// Whether a column's texts name meshes, as "coarse" and "fine" do, and not series.
  [[nodiscard]] bool names_meshes(std::size_t c) const {
    const auto size = roles_.size.column;
    return facts_.distinct({c}) == (size ? facts_.distinct({c, *size}) : table_.rows.size());
  }

  /// Whether a column of numbers parts rows that would else repeat a size. Unless it is named like
  /// a setting it must stand before the size, where no error does.
  [[nodiscard]] bool tells_series_apart(std::size_t c) const {
    const Hint hint = facts_[c].hint;
    const auto size = roles_.size.column;
    const bool is_setting =
        hint == Hint::setting || hint == Hint::quality || hint == Hint::time_step ||
        (hint == Hint::mesh_size && size && facts_[*size].hint == Hint::time_step);
    if (!size || (c > *size && !is_setting) || hint == Hint::error ||
        is_clock_name(facts_[c].name) || (hint == Hint::rate && !facts_[c].whole) ||
        facts_.open().size() + roles_.measured.size() < 2) {
      return false;
    }
    std::vector<std::size_t> keys = roles_.parameters;
    for (const auto& known : {size, roles_.k, roles_.q}) {
      if (known) keys.push_back(*known);
    }
    const std::size_t without = facts_.distinct(keys);
    keys.push_back(c);
    return 2 * facts_.distinct({c}) <= table_.rows.size() && facts_.distinct(keys) > without &&
           !names_meshes(c);
  }

  void take_groups() {
    std::vector<std::size_t> named = found(choices_.groups);
    named.insert(named.end(), table_.groups.begin(), table_.groups.end());
    for (const std::size_t c : named) {
      if (c == roles_.size.column && !choices_.size) {
        throw facts_.refusal(c, fmt::format("{} is the size, and cannot also part the series. Name "
                                            "another size with --size NAME.",
                                            facts_[c].name));
      }
      if (c != roles_.k && c != roles_.q && c != roles_.size.column) put(c, roles_.parameters);
    }
    for (const std::size_t c : facts_.open()) {
      const bool is_words = facts_[c].labels && facts_[c].hint != Hint::error;
      if (facts_.ours ? c < table_.find("k") : is_words && !names_meshes(c)) {
        put(c, roles_.parameters);
      } else if (is_words) {
        facts_[c].taken = true;
        remark(Remark::Kind::passed_over, c, "names the meshes");
      }
    }
    for (const std::size_t c : facts_.open()) {
      if (tells_series_apart(c)) put(c, roles_.parameters);
    }
    std::vector<std::size_t>& groups = roles_.parameters;
    std::sort(groups.begin(), groups.end());
    groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
  }

  void take_the_rest() {
    for (const std::size_t c : facts_.open()) {
      const std::vector<Remark> reasons = why_no_errors(facts_, choices_, roles_, c);
      roles_.remarks.insert(roles_.remarks.end(), reasons.begin(), reasons.end());
      if (!reasons.empty()) continue;
      if (choices_.measured.empty()) {
        roles_.measured.push_back(c);
      } else {
        remark(Remark::Kind::left_out, c, "--columns does not name it");
      }
    }
    if (choices_.measured.empty()) std::sort(roles_.measured.begin(), roles_.measured.end());
    if (roles_.measured.empty()) {
      throw facts_.refusal(0, "no column is left to hold errors. Name one with --columns NAME.");
    }
  }

  void describe() {
    const auto is_filled = [&](std::optional<std::size_t> c) {
      return c && c != roles_.size.column && !table_.rows[0][*c].text.empty() &&
             std::count(roles_.parameters.begin(), roles_.parameters.end(), *c) == 0;
    };
    for (const std::size_t c : roles_.parameters) remark(Remark::Kind::group, c, "");
    const bool over_k = roles_.size.kind == SizeRole::Kind::degree;
    for (const auto c : {roles_.k, roles_.q, roles_.r}) {
      const bool groups = c != roles_.r && !over_k;
      if (is_filled(c))
        remark(groups ? Remark::Kind::group : Remark::Kind::passed_over, *c, "a degree");
    }
    for (const auto c : {roles_.level, roles_.h}) {
      if (is_filled(c))
        remark(over_k ? Remark::Kind::group : Remark::Kind::passed_over, *c,
               over_k ? "" : "an index");
    }
    for (const auto c : {roles_.cells, roles_.dofs}) {
      if (is_filled(c)) remark(Remark::Kind::passed_over, *c, "a count");
    }
    const std::vector<Remark> size = size_remarks(facts_, choices_, roles_);
    roles_.remarks.insert(roles_.remarks.begin(), size.begin(), size.end());
  }

  const DataTable& table_;
  const RoleChoices& choices_;
  TableFacts facts_;
  Roles roles_;
};

}  // namespace

Roles assign_roles(const DataTable& table, const RoleChoices& choices) {
  return Assigner(table, choices).assign();
}

}  // namespace polyrate
