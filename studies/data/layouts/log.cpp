#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/text.hpp"
#include "studies/data/layouts/named_cells.hpp"
#include "studies/data/layouts/stray_lines.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// The name that ends a text: its last words, or only the last if that is the name of a size.
std::string name_ending(std::string_view text) {
  if (const auto cut = text.find_last_of(",;:]\t"); cut != std::string_view::npos) {
    text.remove_prefix(trimmed(text.substr(cut + 1)).empty() ? 0 : cut + 1);
  }
  std::vector<std::string_view> words = parts_of(text, " ");
  const auto last_noise = std::find_if(words.rbegin(), words.rend(), [](std::string_view word) {
    return looks_like_number(word) || word.find_first_not_of("#*->|(") == std::string_view::npos;
  });
  words.erase(words.begin(), last_noise.base());
  if (words.empty()) return "";
  if (words[0].starts_with('(')) words[0].remove_prefix(1);
  std::string phrase = fmt::format("{}", fmt::join(words, " "));
  const Hint last = hint_of(words.back());
  const bool stands_alone = tells_resolution(last) || last == Hint::degree || words.back() == "N";
  const Hint whole = hint_of(phrase);
  return stands_alone && whole != Hint::error && whole != Hint::rate && !tells_resolution(whole)
             ? std::string(words.back())
             : phrase;
}

/// After a colon only a number counts, since prose has colons too.
std::vector<NamedCell> pairs_in(std::string_view line, Location where) {
  std::vector<NamedCell> pairs;
  std::size_t from = 0;
  for (std::size_t at = line.find_first_of("=:"); at < line.size();
       at = line.find_first_of("=:", at + 1)) {
    const std::size_t first = std::min(line.find_first_not_of(" \t", at + 1), line.size());
    std::size_t end = std::min(line.find_first_of(" \t;|)", first), line.size());
    // A comma between digits belongs to the number.
    if (!looks_like_number(line.substr(first, end - first))) {
      end = std::min(end, line.find(',', first));
    }
    std::string_view value = line.substr(first, end - first);
    while (value.ends_with(',') || value.ends_with(':')) value.remove_suffix(1);
    const std::string name = name_ending(line.substr(from, at - from));
    if (name.empty() || value.empty() || value.find_first_of("=:") != std::string_view::npos ||
        (line[at] == ':' && !looks_like_number(value))) {
      continue;
    }
    where.column = static_cast<int>(first) + 1;
    pairs.push_back({name, {std::string(value), where}});
    from = end;
    at = end - 1;
  }
  return pairs;
}

/// The name that comes once in each row: the commonest size, or else the first error.
std::string anchor_of(const std::vector<NamedCell>& pairs) {
  std::map<std::string, int> counts;
  for (const NamedCell& pair : pairs) ++counts[pair.name];
  std::string anchor;
  std::pair<int, int> best;
  for (const NamedCell& pair : pairs) {
    const Hint hint = hint_of(pair.name);
    const bool is_size = tells_resolution(hint) || key_of(pair.name) == "n";
    if (!is_size && hint != Hint::error) continue;
    const int repeats = counts[pair.name] > 1 ? 2 : 0;
    const std::pair rank{repeats + (is_size ? 2 : 1), is_size ? counts[pair.name] : 0};
    if (rank > best) {
      best = rank;
      anchor = pair.name;
    }
  }
  return anchor;
}

/// The names that a log gives once, above or below its rows: a setting, or the total time.
std::set<std::string> said_once(const std::vector<NamedCell>& pairs, int first_line,
                                int last_line) {
  std::map<std::string, int> counts;
  for (const NamedCell& pair : pairs) ++counts[pair.name];
  std::set<std::string> names;
  for (const auto& [name, cell] : pairs) {
    const Hint hint = hint_of(name);
    if (counts[name] == 1 && (cell.where.line < first_line || cell.where.line > last_line) &&
        first_line < last_line && hint != Hint::error && hint != Hint::degree &&
        !tells_resolution(hint)) {
      names.insert(name);
    }
  }
  return names;
}

/// A name that first comes before the anchor's line belongs to the row below it, and any other to
/// the row above. A setting or a degree that a row does not repeat keeps its value.
std::vector<std::vector<NamedCell>> rows_of(const std::vector<NamedCell>& pairs,
                                            const std::string& anchor,
                                            std::vector<Remark>& remarks) {
  std::vector<const CsvCell*> starts;
  for (const NamedCell& pair : pairs) {
    if (pair.name == anchor) starts.push_back(&pair.cell);
  }
  std::vector<std::vector<NamedCell>> rows(starts.size());
  std::map<std::string, bool> leads;
  std::set<std::pair<std::size_t, std::string>> seen;
  std::set<std::string> chatter =
      said_once(pairs, starts[0]->where.line, starts.back()->where.line);
  for (const NamedCell& pair : pairs) {
    const int line = pair.cell.where.line;
    const bool leading = leads.emplace(pair.name, line < starts[0]->where.line).first->second;
    const std::size_t row =
        std::partition_point(
            starts.begin(), starts.end(),
            [&](const CsvCell* start) { return start->where.line < line + (leading ? 0 : 1); }) -
        starts.begin() - (leading ? 0 : 1);
    const bool is_extra = row >= rows.size() || !seen.emplace(row, pair.name).second;
    if (is_extra && hint_of(pair.name) != Hint::error && pair.name != anchor) {
      chatter.insert(pair.name);
    } else {
      rows[std::min(row, rows.size() - 1)].push_back(pair);
    }
  }
  for (const std::string& name : chatter) {
    remarks.push_back({Remark::Kind::left_out, name, "it is not given once for each " + anchor});
  }
  for (std::size_t r = 0; r < rows.size(); ++r) {
    std::erase_if(rows[r], [&](const NamedCell& pair) { return chatter.contains(pair.name); });
    for (std::size_t i = 0; r > 0 && i < rows[r - 1].size(); ++i) {
      const NamedCell& pair = rows[r - 1][i];
      if (leads[pair.name] && hint_of(pair.name) != Hint::error && !seen.contains({r, pair.name})) {
        rows[r].push_back(pair);
      }
    }
  }
  return rows;
}

}  // namespace

Printout read_log(const DataFile& file) {
  const std::vector<std::string_view> lines = text_lines(file.text);
  std::vector<NamedCell> pairs;
  std::map<int, std::string_view> others;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trimmed(lines[i]);
    const int number = static_cast<int>(i) + 1;
    const std::vector<NamedCell> own = pairs_in(lines[i], {file.name, number});
    // A comment may set a degree, but holds no results.
    const bool is_struck_out = line.starts_with('#') && !anchor_of(own).empty();
    if (!is_struck_out) pairs.insert(pairs.end(), own.begin(), own.end());
    if ((own.empty() || is_struck_out) && !name_words(line).empty()) others[number] = line;
  }
  const std::string anchor = anchor_of(pairs);
  const auto is_result = [&](const NamedCell& pair) { return pair.name != anchor; };
  const auto is_bare_row = [](const auto& line) {
    const auto words = parts_of(line.second, " \t,;|");
    return words.size() > 1 && std::all_of(words.begin(), words.end(), looks_like_number);
  };
  // Rows of bare numbers are a table, above which pairs are only its settings.
  if (anchor.empty() || std::any_of(others.begin(), others.end(), is_bare_row) ||
      (std::none_of(pairs.begin(), pairs.end(), is_result) && hint_of(anchor) != Hint::error)) {
    return {};
  }

  Printout found;
  const RowBlock all = block_of(rows_of(pairs, anchor, found.remarks));
  const std::size_t column = CsvTable{all.header}.find(anchor).value_or(0);
  StrayLines stray;
  for (const auto& [number, line] : others) {
    const bool among_rows = number > all.rows[0][column].where.line && !line.starts_with('#');
    stray.add_text(line, {file.name, number, 1}, among_rows);
  }
  auto other = others.begin();
  for (const TableRow& row : all.rows) {
    std::vector<std::string> titles;
    for (; other != others.end() && other->first < row[column].where.line; ++other) {
      titles.emplace_back(trimmed(other->second.substr(other->second.find_first_not_of('#'))));
    }
    if (found.blocks.empty() || !titles.empty()) found.blocks.push_back({all.header, {}, titles});
    found.blocks.back().rows.push_back(row);
  }
  for (const Remark& remark : stray.remarks()) found.remarks.push_back(remark);
  return found;
}

}  // namespace polyrate
