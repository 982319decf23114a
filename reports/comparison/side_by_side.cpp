#include "reports/comparison/side_by_side.hpp"

#include <algorithm>
#include <cctype>
#include <optional>

#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

/// A variant's own table, read by series, row name and heading.
class VariantTable {
 public:
  VariantTable(const StudyResult& study, Audience audience) : own_(series_table(study, audience)) {}

  [[nodiscard]] const Table& table() const { return own_.table; }
  [[nodiscard]] const std::vector<RichText>& keys() const { return own_.table.groups[0].headings; }

  [[nodiscard]] std::span<const Table::Row> rows(std::size_t series) const {
    const auto found = std::find(own_.series.begin(), own_.series.end(), series);
    if (found == own_.series.end()) return {};
    return own_.table.blocks[found - own_.series.begin()].rows;
  }

  /// Null if it has no row whose first cell is `name`.
  [[nodiscard]] const Table::Row* row(std::size_t series, const RichText& name) const {
    for (const Table::Row& one : rows(series)) {
      if (one[0].text == name) return &one;
    }
    return nullptr;
  }

  [[nodiscard]] RichText key_cell(const Table::Row* row, const RichText& key) const {
    const auto found = std::find(keys().begin(), keys().end(), key);
    return row == nullptr || found == keys().end() ? RichText{}
                                                   : (*row)[found - keys().begin()].text;
  }

 private:
  SeriesTable own_;
};

class SideBySide {
 public:
  SideBySide(const Comparison& comparison, Audience audience)
      : comparison_(comparison), common_(comparison.common) {
    tables_.reserve(comparison.variants.size());
    for (const StudyResult* variant : comparison.variants) tables_.emplace_back(*variant, audience);
    for (const RichText& key : tables_[0].keys()) {
      if (is_shared(key)) shared_keys_.push_back(key);
    }
  }

  [[nodiscard]] Table table() const {
    const StudyInfo& info = common_.info;
    Table table{caption(),
                info.table.label.empty() ? "tab:" + info.name : info.table.label,
                info.table.rules,
                {{{}, shared_keys_}}};
    table.splits_on_screen = true;
    for (std::size_t v = 0; v < tables_.size(); ++v) table.groups.push_back(group(v));
    for (std::size_t c = 0; c < info.columns.size(); ++c) {
      for (const std::size_t s : series_in_block_order(common_)) {
        Table::Block block{info.columns.size() > 1 ? column_title(common_, c) : RichText{}};
        append_item(block.title, series_title(common_, common_.series[s]));
        for (const RichText& name : row_names(s)) {
          if (auto found = row(s, c, name)) block.rows.push_back(std::move(*found));
        }
        if (!block.rows.empty()) table.blocks.push_back(std::move(block));
      }
    }
    table.notes = notes();
    align_exponents(table);
    return table;
  }

 private:
  /// Whether every variant has this key, with the same cells wherever two have a row.
  [[nodiscard]] bool is_shared(const RichText& key) const {
    for (const VariantTable& own : tables_) {
      if (std::count(own.keys().begin(), own.keys().end(), key) == 0) return false;
    }
    for (std::size_t s = 0; s < common_.series.size(); ++s) {
      for (const RichText& name : row_names(s)) {
        const RichText first = shared_cell(s, name, key);
        for (const VariantTable& own : tables_) {
          const RichText cell = own.key_cell(own.row(s, name), key);
          if (!cell.empty() && cell != first) return false;
        }
      }
    }
    return true;
  }

  [[nodiscard]] RichText shared_cell(std::size_t series, const RichText& name,
                                     const RichText& key) const {
    for (const VariantTable& own : tables_) {
      if (RichText cell = own.key_cell(own.row(series, name), key); !cell.empty()) return cell;
    }
    return {};
  }

  [[nodiscard]] std::vector<RichText> own_keys(const VariantTable& own) const {
    std::vector<RichText> keys = own.keys();
    std::erase_if(keys, [&](const RichText& key) {
      return std::count(shared_keys_.begin(), shared_keys_.end(), key) > 0;
    });
    return keys;
  }

  /// The levels or degrees that any variant has, and then the rows of estimates.
  [[nodiscard]] std::vector<RichText> row_names(std::size_t series) const {
    std::vector<RichText> names;
    for (const VariantTable& own : tables_) {
      for (const Table::Row& one : own.rows(series)) {
        if (std::count(names.begin(), names.end(), one[0].text) == 0) names.push_back(one[0].text);
      }
    }
    std::stable_partition(names.begin(), names.end(), [](const RichText& name) {
      return std::isdigit(static_cast<unsigned char>(name.plain[0])) != 0;
    });
    return names;
  }

  [[nodiscard]] Table::Group group(std::size_t v) const {
    const StudyResult& variant = *comparison_.variants[v];
    const std::vector<Column>& columns = variant.info.columns;
    Table::Group group{variant_title(variant), own_keys(tables_[v])};
    const bool values = !columns.empty() && columns[0].kind == Column::Kind::value;
    group.headings.push_back(columns.size() == 1 ? column_title(variant, 0)
                                                 : words(values ? "value" : "error"));
    group.headings.push_back(words("rate"));
    return group;
  }

  /// Empty if no variant has a number there.
  [[nodiscard]] std::optional<Table::Row> row(std::size_t series, std::size_t column,
                                              const RichText& name) const {
    Table::Row cells;
    for (const RichText& key : shared_keys_) cells.push_back({shared_cell(series, name, key)});
    bool filled = false;
    for (const VariantTable& own : tables_) {
      const Table::Row* theirs = own.row(series, name);
      for (const RichText& key : own_keys(own)) cells.push_back({own.key_cell(theirs, key)});
      for (const std::size_t place : {2 * column, 2 * column + 1}) {
        cells.push_back(theirs != nullptr ? (*theirs)[own.keys().size() + place] : Table::Cell{});
        filled = filled || !cells.back().text.empty();
      }
    }
    return filled ? std::optional(std::move(cells)) : std::nullopt;
  }

  [[nodiscard]] RichText caption() const {
    const StudyInfo& info = common_.info;
    if (!info.table.caption.empty()) return words(info.table.caption);
    if (!info.title.empty()) return words(info.title);
    return words("Comparison for ") + study_subject(common_) + words(".");
  }

  [[nodiscard]] std::vector<Table::Cell> notes() const {
    std::vector<Table::Cell> notes;
    const auto add = [&](const Table::Cell& note) {
      const auto is_same = [&](const Table::Cell& other) { return other.text == note.text; };
      if (std::none_of(notes.begin(), notes.end(), is_same)) notes.push_back(note);
    };
    for (const VariantTable& own : tables_) {
      std::for_each(own.table().notes.begin(), own.table().notes.end(), add);
    }
    for (std::size_t c = 0; c < common_.info.columns.size(); ++c) {
      if (!has_own_norms(comparison_, c)) continue;
      add({words("Each variant measures energy in its own norm; l2 and h1 are the same for all.")});
    }
    for (const StudyResult* variant : comparison_.variants) {
      for (std::size_t s = 0; s < common_.series.size(); ++s) {
        if (variant->series[s].cases[0].q == common_.series[s].cases[0].q) continue;
        add({words(variant->info.method + " has q = k.")});
      }
    }
    return notes;
  }

  const Comparison& comparison_;
  const StudyResult& common_;
  std::vector<VariantTable> tables_;
  std::vector<RichText> shared_keys_;  ///< the level or k, and what else the variants agree on
};

}  // namespace

Table side_by_side_table(const Comparison& comparison, Audience audience) {
  return SideBySide(comparison, audience).table();
}

}  // namespace polyrate
