#include "studies/data/titles.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "studies/data/layouts/stray_lines.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// The title just above a block that names an error; empty if there is none.
std::string norm_title(const RowBlock& block) {
  const std::size_t count = block.titles.size();
  for (std::size_t i = count; i-- > 0 && i + 2 >= count;) {
    if (hint_of(block.titles[i]) == Hint::error) return block.titles[i];
  }
  return "";
}

/// The numbers that a block's titles give, by name. A degree is called k.
std::map<std::string, std::string> settings_in(const RowBlock& block) {
  std::map<std::string, std::string> settings;
  for (const std::string& title : block.titles) {
    const std::vector<std::string_view> words = parts_of(title, " \t,;:=()|");
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::string_view word = words[i];
      if (word.find_first_of("PQ") == 0 && word.size() <= 3 && is_integer_text(word.substr(1))) {
        settings["k"] = word.substr(1);
      }
      if (i + 1 == words.size() || !looks_like_number(words[i + 1]) || !is_label(word)) continue;
      const Hint hint = hint_of(word);
      const std::string_view between(word.end(), words[i + 1].begin());
      if ((hint == Hint::degree || key_of(word) == "order") && is_integer_text(words[i + 1])) {
        settings["k"] = words[i + 1];
      } else if (between.find('=') != std::string_view::npos && hint != Hint::error &&
                 hint != Hint::rate && hint != Hint::time) {
        settings[std::string(word)] = words[i + 1];
      }
    }
  }
  return settings;
}

/// Whether a column says which mesh a row is of, and says the same in every block.
bool is_shared(const std::vector<RowBlock>& blocks, std::size_t c) {
  return std::all_of(blocks.begin(), blocks.end(), [&](const RowBlock& block) {
    return std::equal(block.rows.begin(), block.rows.end(), blocks[0].rows.begin(),
                      [&](auto& a, auto& b) { return a[c].text == b[c].text; });
  });
}

}  // namespace

void join_norm_blocks(std::vector<RowBlock>& blocks) {
  const CsvTable first{blocks[0].header};
  std::set<std::string> titles;
  for (const RowBlock& block : blocks) {
    if (norm_title(block).empty() || !titles.insert(norm_title(block)).second ||
        block.rows.size() != blocks[0].rows.size() ||
        settings_in(block)["k"] != settings_in(blocks[0])["k"]) {
      return;
    }
  }
  if (titles.size() < 2 || std::none_of(titles.begin(), titles.end(), names_norm)) return;
  std::vector<bool> shared;
  for (const CsvCell& name : first.header) {
    const Hint hint = hint_of(name.text);
    const bool is_key = (tells_resolution(hint) || hint == Hint::count || hint == Hint::degree) &&
                        !first.find(name.text + "_rate");
    if (names_norm(name.text) || (is_key && !is_shared(blocks, shared.size()))) return;
    shared.push_back(is_key);
  }
  RowBlock joined{.rows = std::vector<TableRow>(blocks[0].rows.size())};
  for (const RowBlock& block : blocks) {
    for (std::size_t c = 0; c < shared.size(); ++c) {
      if (shared[c] && &block != blocks.data()) continue;
      CsvCell name = block.header[c];
      if (!shared[c]) {
        const bool is_plain = is_one_of(key_of(name.text), {"error", "err", "e", "value"});
        name.text = norm_title(block) + (is_plain ? "" : ' ' + name.text);
      }
      joined.header.push_back(name);
      for (std::size_t r = 0; r < block.rows.size(); ++r)
        joined.rows[r].push_back(block.rows[r][c]);
    }
  }
  blocks = {joined};
}

void add_title_columns(DataTable& table, const std::vector<RowBlock>& blocks) {
  // A block that only an empty line sets off stands under the titles of the one before it.
  std::vector<std::pair<std::map<std::string, std::string>, std::size_t>> parts;
  for (const RowBlock& block : blocks) {
    if (parts.empty() || block.seam == Seam::Kind::title) parts.emplace_back(settings_in(block), 0);
    parts.back().second += block.rows.size();
  }
  const bool has_degree = std::any_of(table.header.begin(), table.header.end(), [](auto& name) {
    return hint_of(name.text) == Hint::degree && key_of(name.text) != "p";
  });
  for (const auto& [name, first_value] : parts[0].first) {
    std::vector<std::string> texts;
    bool varies = false;
    for (const auto& [settings, rows] : parts) {
      const auto found = settings.find(name);
      if (found == settings.end() || rows < 2) break;
      texts.insert(texts.end(), rows, found->second);
      varies = varies || found->second != first_value;
    }
    if (varies && texts.size() == table.rows.size() && !table.find(name) &&
        !(name == "k" && has_degree)) {
      table.prepend(name, texts, name != "k" && !tells_resolution(hint_of(name)));
    }
  }
}

}  // namespace polyrate
