#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "studies/data/roles/size.hpp"

namespace polyrate {
namespace {

/// A rate that is too high by less than this share is not worth a warning.
constexpr double tolerable_inflation = 0.02;

std::string size_meaning(const TableFacts& facts, const RoleChoices& choices,
                         const SizeRole& size) {
  if (size.ratio) {
    return fmt::format("h falls by {} from each {} to the next", *size.ratio,
                       size.kind == SizeRole::Kind::level ? "level" : "row");
  }
  if (size.kind == SizeRole::Kind::degree) return "the degree";
  if (size.kind == SizeRole::Kind::count) {
    return fmt::format("a count, so h is {}^(-1/{})", facts[*size.column].name, size.dimension);
  }
  return choices.dimension ? "a length, so --dim is not used" : "";
}

/// A grid with n cells a side has (kn + 1)^d nodes, which grow more slowly than h^-d.
std::string count_warning(const TableFacts& facts, const Roles& roles) {
  const ColumnFacts& count = facts[*roles.size.column];
  const double d = roles.size.dimension;
  const bool of_nodes =
      count.hint == Hint::dofs || has_word(count.name, {"nodes", "vertices", "points"});
  double inflation = 0;
  bool doubles = d > 1;
  for (const RowSeries& series : roles.series) {
    const std::size_t n = series.rows.size();
    doubles = doubles && n > 2;
    for (std::size_t i = 1; i < n; ++i) {
      doubles = doubles && count.numbers[series.rows[i]] == 2 * count.numbers[series.rows[i - 1]];
    }
    if (n < 2 || series.h[n - 2] >= 1) continue;
    const double coarse = 1 / series.h[n - 2];
    const double fine = 1 / series.h[n - 1];
    inflation =
        std::max(inflation, std::log((fine - 1) / (coarse - 1)) / std::log(fine / coarse) - 1);
  }
  if (doubles) {
    return fmt::format(
        "it doubles from row to row. If it counts along one side, the rates are {} "
        "times too high: give --dim 1",
        d);
  }
  if (!of_nodes || inflation < tolerable_inflation) return "";
  return fmt::format(
      "on grids this small the boundary's share of it may make the last rate {:.0f}% "
      "too high. Give h or the cells, or --ratio 2 if h halves",
      100 * inflation);
}

}  // namespace

std::vector<double> coarseness_of(const TableFacts& facts, const SizeRole& size) {
  const DataTable& table = facts.table;
  std::vector<double> coarseness;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    if (!size.column) {
      coarseness.push_back(static_cast<double>(table.rows.size() - r));
      continue;
    }
    const CsvCell& cell = table.rows[r][*size.column];
    const double number = table.number(cell);
    if (size.kind == SizeRole::Kind::degree || size.kind == SizeRole::Kind::level) {
      coarseness.push_back(std::pow(size.ratio.value_or(std::exp(1.0)), -number));
      continue;
    }
    if (!(number > 0) || !std::isfinite(number)) {
      throw InputError(cell.where,
                       fmt::format("a size must be positive and finite, not {}.", cell.text));
    }
    const bool is_count = size.kind == SizeRole::Kind::count;
    // 1/h need not be whole. Else a point may have parted the thousands.
    const bool is_inverse = size.dimension == 1 && number > 1 &&
                            facts[*size.column].hint != Hint::cells &&
                            facts[*size.column].hint != Hint::dofs;
    if (is_count && !is_whole(number) && !is_inverse &&
        facts[*size.column].hint != Hint::inverse_size) {
      throw InputError(
          cell.where,
          fmt::format("{} is read as {}, but a count must be a whole number.", cell.text, number));
    }
    coarseness.push_back(is_count ? std::pow(number, -1.0 / size.dimension) : number);
  }
  return coarseness;
}

std::vector<Remark> size_remarks(const TableFacts& facts, const RoleChoices& choices,
                                 const Roles& roles) {
  const SizeRole& size = roles.size;
  const std::string name = size.column ? facts[*size.column].name : "the order of the rows";
  std::vector<Remark> remarks{{Remark::Kind::size, name, size_meaning(facts, choices, size)}};
  std::string warning;
  if (size.kind == SizeRole::Kind::count && !size.ratio) warning = count_warning(facts, roles);
  if (size.column && !facts[*size.column].varies && roles.k && facts[*roles.k].varies) {
    warning = fmt::format("it never changes. For a study over the degree, add --size {}",
                          facts.argument(*roles.k));
  }
  if (!warning.empty()) remarks.push_back({Remark::Kind::warning, name, warning});
  return remarks;
}

}  // namespace polyrate
