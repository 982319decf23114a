#include "studies/data/roles/series.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "studies/data/roles/size.hpp"

namespace polyrate {
namespace {

using RowList = std::vector<std::size_t>;
using Parts = std::vector<RowList>;

/// Rows whose rates all lie this close give one answer, however they are parted.
constexpr double smooth_spread = 0.3;

std::size_t shortest(const Parts& parts) {
  return std::min_element(parts.begin(), parts.end(),
                          [](auto& a, auto& b) { return a.size() < b.size(); })
      ->size();
}

template <class Test>
Parts parted_where(const RowList& rows, const Test& parts_rows) {
  Parts parts{{rows[0]}};
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (parts_rows(rows[i - 1], rows[i])) parts.emplace_back();
    parts.back().push_back(rows[i]);
  }
  return parts;
}

class SeriesFinder {
 public:
  SeriesFinder(const TableFacts& facts, const RoleChoices& choices, Roles& roles)
      : facts_(facts), choices_(choices), roles_(roles), size_(coarseness_of(facts, roles.size)) {
    for (const std::size_t c : facts.open()) {
      if (facts[c].hint == Hint::error ||
          (facts[c].hint != Hint::rate && facts[c].hint != Hint::time &&
           facts[c].hint != Hint::quality && !facts[c].labels && !facts[c].whole)) {
        errors_.push_back(c);
      }
    }
    errors_.insert(errors_.end(), roles.measured.begin(), roles.measured.end());
  }

  void find() {
    bool named = false;
    for (const auto& [key, rows] : groups()) {
      const Parts parts = parts_of_group(rows);
      named = named || parts.size() > 1;
      std::set<std::string> titles;
      for (const RowList& part : parts) titles.insert(seam(part[0]).title);
      const bool by_title = titles.size() == parts.size() && !titles.contains("");
      for (std::size_t i = 0; i < parts.size(); ++i) {
        roles_.series.push_back(series_of(parts[i]));
        roles_.series.back().name = by_title ? seam(parts[i][0]).title : std::to_string(i + 1);
      }
    }
    if (named) {
      roles_.remarks.push_back(
          {Remark::Kind::group, "series",
           "rows that a title parts, or whose size turns back; --rows sort joins them"});
    } else {
      for (RowSeries& series : roles_.series) series.name.clear();
    }
  }

 private:
  [[nodiscard]] const Seam& seam(std::size_t row) const { return facts_.table.seams[row]; }
  [[nodiscard]] const CsvCell& size_cell(std::size_t row) const {
    return facts_.table.rows[row][roles_.size.column.value_or(0)];
  }
  [[nodiscard]] bool is_finer(std::size_t row, std::size_t than) const {
    return size_[row] < size_[than] * (1 - 1e-12);
  }

  [[nodiscard]] std::map<std::vector<std::pair<double, std::string>>, RowList> groups() const {
    const bool over_k = roles_.size.kind == SizeRole::Kind::degree;
    std::map<std::vector<std::pair<double, std::string>>, RowList> found;
    for (std::size_t r = 0; r < size_.size(); ++r) {
      std::vector<std::pair<double, std::string>> key;
      const auto add = [&](std::optional<std::size_t> c, double sign) {
        if (!c) return;
        const double number = facts_[*c].numbers[r];
        const bool finite = std::isfinite(number);
        key.emplace_back(finite ? sign * number : 0,
                         finite ? "" : text_of(facts_.table.rows[r][*c]));
      };
      for (const std::size_t c : roles_.parameters) add(c, 1);
      add(over_k ? roles_.level : roles_.k, 1);
      add(over_k ? roles_.h : roles_.q, over_k ? -1 : 1);
      found[key].push_back(r);
    }
    return found;
  }

  [[nodiscard]] RowList sorted(RowList rows) const {
    std::stable_sort(rows.begin(), rows.end(), [&](auto a, auto b) { return size_[a] > size_[b]; });
    return rows;
  }

  [[nodiscard]] bool repeats_size(const RowList& rows) const {
    const RowList order = sorted(rows);
    return parted_where(order, [&](auto a, auto b) { return !is_finer(b, a); }).size() > 1;
  }

  /// The stretches along which the size moves one way, the same for all.
  [[nodiscard]] Parts runs_of(const RowList& rows) const {
    Parts refining = parted_where(rows, [&](auto a, auto b) { return !is_finer(b, a); });
    Parts coarsening = parted_where(rows, [&](auto a, auto b) { return !is_finer(a, b); });
    return refining.size() <= coarsening.size() ? refining : coarsening;
  }

  [[nodiscard]] Parts parted_by(const RowList& rows, Seam::Kind least) const {
    return parted_where(rows, [&](std::size_t above, std::size_t row) {
      // The rows of other groups may stand between the two.
      while (++above < row && seam(above).kind < least) {
      }
      return seam(above).kind >= least;
    });
  }

  /// For each column that may hold errors, its rates if the rows were one series.
  [[nodiscard]] std::vector<std::vector<double>> joined_rates(const RowList& rows) const {
    const RowList order = sorted(rows);
    std::vector<std::vector<double>> all;
    for (const std::size_t c : errors_) {
      std::vector<double> rates;
      for (std::size_t i = 1; i < order.size(); ++i) {
        const double fall = facts_[c].numbers[order[i - 1]] / facts_[c].numbers[order[i]];
        const double rate =
            std::log(fall) /
            std::log(roles_.size.ratio.value_or(size_[order[i - 1]] / size_[order[i]]));
        if (std::isfinite(rate)) rates.push_back(rate);
      }
      if (!rates.empty()) all.push_back(rates);
    }
    return all;
  }

  template <class Test>
  [[nodiscard]] bool any_column(const RowList& rows, const Test& test) const {
    const auto all = joined_rates(rows);
    return !choices_.values && std::any_of(all.begin(), all.end(), test);
  }

  [[nodiscard]] bool is_one_curve(const RowList& rows) const {
    return !choices_.values && !repeats_size(rows) && !any_column(rows, [](const auto& rates) {
      const auto [least, most] = std::minmax_element(rates.begin(), rates.end());
      return *most - *least > smooth_spread;
    });
  }

  /// Whether an error rises and falls again, as it does when two series are sorted into one.
  [[nodiscard]] bool zigzags(const RowList& rows, double rise = 0) const {
    return any_column(rows, [&](const auto& rates) {
      return rates.back() > smooth_spread && *std::min_element(rates.begin(), rates.end()) < -rise;
    });
  }

  [[nodiscard]] InputError doubt(std::size_t row) const {
    return {size_cell(row).where,
            "the rows above this one may be another series. Add --rows split if they are, or "
            "--rows sort if all are one."};
  }

  [[nodiscard]] Parts parted_by_direction(const RowList& rows) const {
    Parts runs = runs_of(rows);
    if (runs.size() == 1) return runs;
    if (repeats_size(rows)) return shortest(runs) > 1 ? runs : Parts{rows};
    if (is_one_curve(rows)) return {rows};
    const bool has_long_run =
        std::any_of(runs.begin(), runs.end(), [](const RowList& run) { return run.size() > 2; });
    const bool are_set_off = runs == parted_by(rows, Seam::Kind::gap);
    if (shortest(runs) > 2 ||
        (shortest(runs) == 2 && (are_set_off || (has_long_run && zigzags(rows))))) {
      return runs;
    }
    if (zigzags(rows) || (shortest(runs) == 2 && !choices_.values)) throw doubt(runs[1][0]);
    return {rows};
  }

  [[nodiscard]] Parts parts_of_group(const RowList& rows) {
    using Rows = RoleChoices::Rows;
    if (choices_.rows == Rows::last) return {last_of_each_size(rows)};
    if (choices_.rows == Rows::sort || facts_.ours) return {rows};
    // With no size, nothing but an empty line may show where a series starts.
    Parts blocks = parted_by(rows, roles_.size.column ? Seam::Kind::title : Seam::Kind::gap);
    const bool forced = choices_.rows == Rows::split;
    if (shortest(blocks) == 1 && !(forced && blocks.size() < rows.size())) {
      const auto leaps = [](const auto& rates) {
        return rates.size() > 1 && rates.back() > rates[rates.size() - 2] + 1;
      };
      if (blocks.size() > 1 && blocks.back().size() == 1 && blocks[blocks.size() - 2].size() > 1 &&
          !repeats_size(rows) && any_column(rows, leaps)) {
        throw doubt(blocks.back()[0]);
      }
      blocks = {rows};
    } else if (!forced && runs_of(rows).size() == 1 && is_one_curve(rows)) {
      blocks = {rows};
    }
    Parts parts;
    for (const RowList& block : blocks) {
      for (RowList& part : forced ? runs_of(block) : parted_by_direction(block)) {
        parts.push_back(std::move(part));
      }
    }
    return parts;
  }

  RowList last_of_each_size(const RowList& rows) {
    RowList kept;
    for (const RowList& same :
         parted_where(sorted(rows), [&](auto a, auto b) { return is_finer(b, a); })) {
      kept.push_back(same.back());
    }
    const Remark remark{Remark::Kind::left_out, "each row but the last of its size", "--rows last"};
    if (kept.size() < rows.size() &&
        std::count(roles_.remarks.begin(), roles_.remarks.end(), remark) == 0) {
      roles_.remarks.push_back(remark);
    }
    return kept;
  }

  /// A ratio must not be at odds with the sizes or counts that the table gives.
  void check_ratio(const RowList& rows, std::size_t i) const {
    const auto step = [&](std::size_t j) { return std::log(size_[rows[j - 1]] / size_[rows[j]]); };
    const SizeRole& size = roles_.size;
    const bool is_length = size.kind == SizeRole::Kind::length;
    if (is_length ? std::abs(step(i) / std::log(*size.ratio) - 1) < 0.15
                  : i < 2 || std::abs(std::log(step(i) / step(i - 1))) < std::log(1.5)) {
      return;
    }
    throw InputError(size_cell(rows[i]).where,
                     fmt::format("{} goes from {} to {}, which does not fit a steady ratio of {}. "
                                 "Leave the ratio out.",
                                 facts_[*size.column].name, size_cell(rows[i - 1]).text,
                                 size_cell(rows[i]).text, *size.ratio));
  }

  RowSeries series_of(const RowList& part) {
    const SizeRole& size = roles_.size;
    const bool by_rank = size.ratio && size.kind != SizeRole::Kind::level;
    RowSeries series{sorted(part)};
    for (std::size_t i = 0; i < part.size(); ++i) {
      const std::size_t row = series.rows[i];
      if (i > 0 && !is_finer(row, series.rows[i - 1])) {
        throw InputError(
            size_cell(row).where,
            fmt::format("{} = {} is repeated from line {}. If another column tells the "
                        "two rows apart, name it with --group NAME. If the later one "
                        "replaces the earlier, add --rows last.",
                        facts_[*size.column].name, size_cell(row).text,
                        size_cell(series.rows[i - 1]).where.line));
      }
      if (i > 0 && by_rank && size.column) check_ratio(series.rows, i);
      series.h.push_back(by_rank ? std::pow(*size.ratio, -static_cast<double>(i)) : size_[row]);
    }
    if (zigzags(part, 2)) {
      roles_.remarks.push_back({Remark::Kind::warning,
                                fmt::format("the series on line {}", size_cell(part[0]).where.line),
                                "an error leaps up and falls again, as if two series were mixed"});
    }
    return series;
  }

  const TableFacts& facts_;
  const RoleChoices& choices_;
  Roles& roles_;
  std::vector<double> size_;
  std::vector<std::size_t> errors_;
};

}  // namespace

void find_series(const TableFacts& facts, const RoleChoices& choices, Roles& roles) {
  SeriesFinder(facts, choices, roles).find();
}

}  // namespace polyrate
