#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "studies/data/layouts/header.hpp"
#include "studies/data/layouts/stray_lines.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// The words of a line of Tecplot's header, where quotes keep a word whole.
std::vector<std::string> tecplot_words(std::string_view line) {
  std::vector<std::string> words;
  for (std::size_t at = line.find_first_not_of(" \t,="); at < line.size();
       at = line.find_first_not_of(" \t,=", at + 1)) {
    const bool quoted = line[at] == '"' || line[at] == '\'';
    const std::size_t first = at + (quoted ? 1 : 0);
    at = std::min(quoted ? line.find(line[at], first) : line.find_first_of(" \t,=", first),
                  line.size());
    words.emplace_back(trimmed(line.substr(first, at - first)));
  }
  return words;
}

/// Takes a zone's title from one line of its settings.
void read_zone_settings(const std::vector<std::string>& words, const Location& where,
                        RowBlock& zone) {
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const std::string key = lower_case(words[i]);
    if (key == "t") zone.titles = {words[++i]};
    if (is_one_of(key, {"f", "datapacking"}) && lower_case(words[i + 1]) != "point") {
      throw InputError(where, "only Tecplot's POINT format is read, with a row for each grid.");
    }
  }
}

}  // namespace

Printout read_tecplot(const DataFile& file) {
  Printout found;
  TableRow names;
  TableRow row;  // may run over several lines
  bool in_names = false;
  Location where{file.name};
  const auto require_whole_row = [&] {
    if (row.empty()) return;
    throw InputError(row[0].where,
                     fmt::format("this row has {} numbers, but there are {} variables.", row.size(),
                                 names.size()));
  };
  for (const std::string_view text : text_lines(file.text)) {
    ++where.line;
    const std::string_view line = trimmed(text);
    std::vector<std::string> words = tecplot_words(line);
    if (words.empty() || line[0] == '#') continue;
    const std::string keyword = lower_case(words[0]);
    const bool sets = line.find('=') != std::string_view::npos;
    if (keyword == "title" && sets) {
      found.title = words.back();
    } else if ((keyword == "variables" && sets) || (in_names && line[0] == '"')) {
      require_whole_row();
      if (line[0] != '"') names.clear();
      for (std::size_t i = line[0] == '"' ? 0 : 1; i < words.size(); ++i) {
        names.push_back({words[i], where});
      }
      in_names = true;
    } else if (names.empty()) {
      return {};
    } else {
      if (keyword == "zone" || in_names) {
        require_whole_row();
        found.blocks.push_back({names});
      }
      in_names = false;
      if (keyword == "zone" || sets) {
        read_zone_settings(words, where, found.blocks.back());
        continue;
      }
      for (std::string& word : words) row.push_back({std::move(word), where});
      if (row.size() == names.size()) found.blocks.back().rows.push_back(std::exchange(row, {}));
      if (row.size() > names.size()) require_whole_row();
    }
  }
  require_whole_row();
  for (RowBlock& zone : found.blocks) {
    if (zone.rows.empty()) throw InputError(Location{file.name}, "a zone has no rows.");
    std::vector<RowBlock> alone{std::move(zone)};
    name_columns(alone, false, found.remarks);
    zone = std::move(alone[0]);
  }
  return found;
}

}  // namespace polyrate
