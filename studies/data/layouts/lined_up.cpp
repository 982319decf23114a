#include "studies/data/layouts/lined_up.hpp"

#include <algorithm>
#include <limits>

#include "core/text/utf8.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// The characters that a column takes up, from `first` to just before `end`.
struct Span {
  int first = std::numeric_limits<int>::max() / 2;
  int end = 0;

  /// Negative for a cell that stands so far off.
  [[nodiscard]] int overlap(const CsvCell& cell) const {
    return std::min(end, end_of(cell)) - std::max(first, cell.where.column);
  }
};

/// Those of the rows with `width` cells; empty unless they are lined up.
std::vector<Span> spans_of(const std::vector<TableRow>& rows, std::size_t width) {
  std::vector<Span> spans(width);
  for (const TableRow& row : rows) {
    for (std::size_t c = 0; c < width && row.size() == width; ++c) {
      spans[c] = {std::min(spans[c].first, row[c].where.column),
                  std::max(spans[c].end, end_of(row[c]))};
    }
  }
  for (std::size_t c = 0; c < width; ++c) {
    if (spans[c].end == 0 || (c > 0 && spans[c].first <= spans[c - 1].end)) return {};
  }
  return spans;
}

/// Gives the room of each rate to its error, for names that are set over both.
std::vector<Span> with_rates_joined(std::vector<Span> spans, const std::vector<bool>& rates) {
  for (std::size_t c = spans.size() - 1; c > 0; --c) {
    if (!rates[c]) continue;
    spans[c - 1].end = spans[c].end;
    spans[c] = {};
  }
  return spans;
}

/// Each word goes to the nearest column. Empty if two phrases meet in one.
std::optional<TableRow> names_by_place(const TableRow& words, const std::vector<Span>& spans) {
  if (spans.empty()) return std::nullopt;
  TableRow names(spans.size(), CsvCell{.where = words[0].where});
  const auto nearest = [&](const CsvCell& cell) {
    return std::max_element(spans.begin(), spans.end(),
                            [&](Span a, Span b) { return a.overlap(cell) < b.overlap(cell); }) -
           spans.begin();
  };
  for (const CsvCell& phrase : phrases_of(words)) {
    const auto is_under = [&](Span span) { return span.overlap(phrase) > 0; };
    const bool whole = std::count_if(spans.begin(), spans.end(), is_under) <= 1;
    bool first = true;
    for (const CsvCell& word : words) {
      if (word.where.column < phrase.where.column || end_of(word) > end_of(phrase)) continue;
      // A word over no column belongs with the next: long names stick out to the left.
      const bool sticks_out =
          spans[nearest(word)].overlap(word) <= 0 && end_of(word) < end_of(phrase);
      CsvCell& name = names[nearest(whole ? phrase : *(&word + (sticks_out ? 1 : 0)))];
      if (first && !name.text.empty()) return std::nullopt;
      name = name.text.empty() ? word : CsvCell{name.text + ' ' + word.text, name.where};
      first = false;
    }
  }
  return names;
}

/// "L2 error" is one name, even where no spacing shows it.
TableRow with_norms_joined(const TableRow& words) {
  TableRow names;
  for (const CsvCell& word : words) {
    if (!names.empty() && names_norm(names.back().text) &&
        is_one_of(key_of(word.text), {"error", "err", "norm"})) {
      names.back().text += ' ' + word.text;
    } else {
      names.push_back(word);
    }
  }
  return names;
}

/// Puts the cells in the columns that are not `skipped`, if their numbers match.
std::optional<TableRow> spread(const TableRow& cells, const std::vector<bool>& skipped) {
  if (cells.size() + std::count(skipped.begin(), skipped.end(), true) != skipped.size()) {
    return std::nullopt;
  }
  TableRow row;
  auto next = cells.begin();
  for (const bool skip : skipped) row.push_back(skip ? CsvCell{.where = cells[0].where} : *next++);
  return row;
}

/// Whether each name stands over its own column, or a nameless one after it, and over no other.
bool stand_over(const TableRow& names, const std::vector<Span>& spans) {
  for (std::size_t c = 0; c < names.size(); ++c) {
    if (names[c].text.empty()) continue;
    std::size_t next = c + 1;
    while (next < names.size() && names[next].text.empty()) ++next;
    if (Span{spans[c].first, spans[next - 1].end}.overlap(names[c]) <= 0 ||
        (c > 0 && spans[c - 1].overlap(names[c]) > 0) ||
        (next < names.size() && spans[next].overlap(names[c]) > 0)) {
      return false;
    }
  }
  return true;
}

std::optional<TableRow> cells_by_place(const TableRow& cells, const std::vector<Span>& spans) {
  TableRow row(spans.size(), CsvCell{.where = cells.back().where});
  for (const CsvCell& cell : cells) {
    const auto is_under = [&](Span span) { return span.overlap(cell) > 0; };
    if (std::count_if(spans.begin(), spans.end(), is_under) != 1) return std::nullopt;
    CsvCell& place = row[std::find_if(spans.begin(), spans.end(), is_under) - spans.begin()];
    if (!place.text.empty()) return std::nullopt;
    place = cell;
  }
  return row;
}

}  // namespace

int end_of(const CsvCell& cell) {
  return cell.where.column +
         static_cast<int>(std::count_if(cell.text.begin(), cell.text.end(), starts_character));
}

TableRow phrases_of(const TableRow& words) {
  TableRow phrases;
  for (const CsvCell& word : words) {
    if (!phrases.empty() && word.where.column == end_of(phrases.back()) + 1) {
      phrases.back().text += ' ' + word.text;
    } else {
      phrases.push_back(word);
    }
  }
  return phrases;
}

TableRow names_over(const TableRow& words, const std::vector<TableRow>& rows) {
  const TableRow& widest = *std::max_element(
      rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.size() < b.size(); });
  const std::size_t width = widest.size();
  const std::vector<Span> spans = spans_of(rows, width);
  const TableRow phrases = phrases_of(words);
  std::vector<bool> index(width);
  index[0] =
      std::all_of(rows.begin(), rows.end(), [](auto& row) { return is_integer_text(row[0].text); });
  const TableRow first =
      rows[0].size() == width ? rows[0] : cells_by_place(rows[0], spans).value_or(widest);
  std::vector<bool> rates(width);
  for (std::size_t c = 1; c < width; ++c) {
    rates[c] = widest[c].text.starts_with('(') || is_blank(first[c].text);
  }
  std::vector<TableRow> readings;
  const TableRow compounds = with_norms_joined(words);
  for (const auto& nameless : {std::vector<bool>(width), rates, index}) {
    for (const TableRow& names : {words, phrases, compounds}) {
      if (auto reading = spread(names, nameless)) readings.push_back(std::move(*reading));
    }
  }
  // A header that is not padded says nothing by where its words stand.
  if (!spans.empty() && (phrases.size() > 1 || words[0].where.column > spans[0].end)) {
    for (const TableRow& reading : readings) {
      if (stand_over(reading, spans)) return reading;
    }
    const bool fits_by_count = words.size() == width || phrases.size() == width;
    for (const std::vector<Span>& places : {with_rates_joined(spans, rates), spans}) {
      const auto placed = names_by_place(words, places);
      if (placed && phrases.size() > 1 && (!fits_by_count || stand_over(*placed, spans)))
        return *placed;
    }
  }
  // Only its place or its first number shows an index, as against a count whose name is lost.
  const bool counts_rows = rows[0][0].text == "0" || rows[0][0].text == "1";
  return readings.empty() || (readings[0][0].text.empty() && !counts_rows) ? words : readings[0];
}

void line_up(std::vector<TableRow>& rows, const TableRow& header) {
  const std::vector<Span> spans = spans_of(rows, header.size());
  std::vector<bool> rates;
  for (const CsvCell& name : header) {
    rates.push_back(!rates.empty() && (name.text.empty() || hint_of(name.text) == Hint::rate));
  }
  const bool padded = phrases_of(header).size() > 1;
  for (TableRow& row : rows) {
    if (row.size() >= header.size()) continue;
    auto fitted = padded && phrases_of(row).size() > 1 ? cells_by_place(row, spans) : std::nullopt;
    // A first row that lacks its rates may have closed up, so that errors stand under them.
    bool closed_up = !fitted || &row == rows.data();
    for (std::size_t c = 0; c < rates.size() && !closed_up; ++c) {
      closed_up = rates[c] && (*fitted)[c].text.find_first_of("eE") != std::string::npos;
    }
    if (const auto without_rates = spread(row, rates); without_rates && closed_up)
      fitted = without_rates;
    if (fitted) row = *fitted;
  }
}

void join_label_words(std::vector<TableRow>& rows, const TableRow& words) {
  const std::size_t names = phrases_of(words).size();
  for (TableRow& row : rows) {
    if (row.size() == words.size() || row.size() <= names) continue;
    for (std::size_t c = row.size() - 1; c > 0; --c) {
      if (is_label(row[c].text) && is_label(row[c - 1].text) &&
          row[c].where.column == end_of(row[c - 1]) + 1) {
        row[c - 1].text += ' ' + row[c].text;
        row.erase(row.begin() + static_cast<std::ptrdiff_t>(c));
      }
    }
  }
}

}  // namespace polyrate
