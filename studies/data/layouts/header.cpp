#include "studies/data/layouts/header.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "studies/data/layouts/lined_up.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

bool is_rate_heading(const CsvCell& cell) {
  return hint_of(cell.text) == Hint::rate;
}

/// Where the first name stands that comes back later and is no rate's.
std::vector<std::size_t> repeats_in(const TableRow& names) {
  for (const CsvCell& name : names) {
    if (name.text.empty() || is_rate_heading(name)) continue;
    std::vector<std::size_t> places;
    for (std::size_t c = 0; c < names.size(); ++c) {
      if (names[c].text == name.text) places.push_back(c);
    }
    if (places.size() > 1) return places;
  }
  return {};
}

/// Puts the words of both rows over their columns: the last of `upper` over the repeated names,
/// and any others over the columns that `lower` leaves out at the left.
void spread_words(TableRow& upper, TableRow& lower, std::size_t width) {
  if (upper.size() == lower.size() && lower.size() == width) return;
  const std::vector<std::size_t> starts = repeats_in(lower);
  const std::size_t missing = width - std::min(width, lower.size());
  const CsvCell blank{.where = lower[0].where};
  TableRow placed(missing + lower.size(), blank);
  for (const TableRow& names : {upper, phrases_of(upper)}) {
    if (names.size() < starts.size() || names.size() > starts.size() + missing) continue;
    const std::size_t extra = names.size() - starts.size();
    for (std::size_t i = 0; i < names.size(); ++i) {
      placed[i < extra ? missing - extra + i : missing + starts[i - extra]] = names[i];
    }
    break;
  }
  lower.insert(lower.begin(), missing, blank);
  upper = placed;
}

template <class Test>
bool all_in_column(const std::vector<RowBlock>& blocks, std::size_t c, const Test& test) {
  return std::all_of(blocks.begin(), blocks.end(), [&](const RowBlock& block) {
    return std::all_of(block.rows.begin(), block.rows.end(),
                       [&](const TableRow& row) { return test(row[c].text); });
  });
}

/// deal.II sets "n cells" over the number of a row and that of its cells.
void move_count_off_index(TableRow& header, const std::vector<RowBlock>& blocks) {
  if (header.size() > 2 && header[1].text.empty() && hint_of(header[0].text) == Hint::cells &&
      all_in_column(blocks, 0, is_integer_text) && all_in_column(blocks, 1, is_integer_text)) {
    std::swap(header[0].text, header[1].text);
  }
}

}  // namespace

bool needs_upper_row(const TableRow& upper, const TableRow& lower) {
  const auto is_filled = [](const CsvCell& cell) { return !cell.text.empty(); };
  if (std::count_if(upper.begin(), upper.end(), is_filled) < 2) return false;
  const bool fills_gap =
      std::any_of(lower.begin(), lower.end(), is_rate_heading) &&
      !std::equal(upper.begin(), upper.begin() + 2, lower.begin(),
                  [&](auto& a, auto& b) { return !is_filled(a) || is_filled(b); });
  return fills_gap || !repeats_in(lower).empty();
}

TableRow joined_header(const TableRow& upper, const TableRow& lower, bool by_spaces,
                       std::size_t width) {
  TableRow above = upper;
  TableRow names = lower;
  if (by_spaces) spread_words(above, names, width);
  names.resize(std::max(names.size(), above.size()), CsvCell{.where = lower[0].where});
  std::string over;
  for (std::size_t c = 0; c < names.size(); ++c) {
    const bool starts = c < above.size() && !above[c].text.empty();
    if (starts) over = above[c].text;
    std::string& name = names[c].text;
    if (name.empty()) {
      if (starts) name = std::exchange(over, "");
    } else if (over.empty() || (!starts && tells_resolution(hint_of(name)))) {
      continue;
    } else if (is_rate_heading(names[c])) {
      name = over + "_rate";
    } else {
      name = is_one_of(key_of(name), {"error", "err", "value"}) ? over
                                                                : fmt::format("{} {}", over, name);
    }
  }
  return names;
}

void name_columns(std::vector<RowBlock>& blocks, bool rates_may_lack_names,
                  std::vector<Remark>& remarks) {
  TableRow header = blocks[0].header;
  move_count_off_index(header, blocks);
  std::set<std::string> seen;
  std::string subject;  // the last column that is no rate
  std::vector<std::size_t> kept;
  for (std::size_t c = 0; c < header.size(); ++c) {
    std::string& name = header[c].text;
    const std::string& first = blocks[0].rows[0][c].text;
    if (name.empty() && all_in_column(blocks, c, [](auto& text) { return text.empty(); })) continue;
    if (name.empty() && kept.empty() && all_in_column(blocks, c, is_integer_text)) {
      const Remark index{Remark::Kind::passed_over, "the first column", "an index with no name"};
      if (remarks.empty() || remarks.back() != index) remarks.push_back(index);
      continue;
    }
    const bool is_rate =
        name.empty() ? rates_may_lack_names && is_blank(first) : is_rate_heading(header[c]);
    if (is_rate && !subject.empty() && (name.empty() || seen.contains(name))) {
      name = subject + "_rate";
      for (int n = 2; seen.contains(name); ++n) name = fmt::format("{}_rate_{}", subject, n);
    }
    if (name.empty() && kept.empty()) name = "column1";
    if (name.empty()) {
      throw InputError(blocks[0].rows[0][c].where,
                       fmt::format("'{}' stands in a column with no name.", first));
    }
    if (!seen.insert(name).second) {
      throw InputError(header[c].where, fmt::format("two columns are named '{}'.", name));
    }
    if (!is_rate) subject = name;
    kept.push_back(c);
  }
  const auto keep = [&](TableRow& row) {
    TableRow cells;
    for (const std::size_t c : kept) cells.push_back(std::move(row[c]));
    row = std::move(cells);
  };
  keep(header);
  for (RowBlock& block : blocks) {
    block.header = header;
    std::for_each(block.rows.begin(), block.rows.end(), keep);
  }
}

}  // namespace polyrate
