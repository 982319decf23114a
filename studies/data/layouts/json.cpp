#include <algorithm>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/io/yaml/yaml.hpp"
#include "studies/data/layouts/named_cells.hpp"
#include "studies/data/layouts/stray_lines.hpp"
#include "studies/data/names.hpp"

// JSON is read as YAML, which keeps each number's place and digits, and takes Python's NaN.
namespace polyrate {
namespace {

using Record = std::vector<NamedCell>;

bool is_nested(const YamlNode& node) {
  return node.kind == YamlNode::Kind::list || node.kind == YamlNode::Kind::map;
}

bool is_flat(const YamlNode& node) {
  return is_nested(node) && std::none_of(node.items.begin(), node.items.end(), is_nested);
}

/// pandas and JavaScript write NaN as null.
CsvCell json_cell(const YamlNode& node) {
  if (is_nested(node)) throw InputError(node.where, "a number is needed here.");
  return {node.kind == YamlNode::Kind::empty ? "nan" : node.text, node.where};
}

/// Whether the node holds one value for each row: a list, or pandas's map from the index.
bool is_column(const YamlNode& node) {
  return is_flat(node) && !node.items.empty() &&
         (node.kind == YamlNode::Kind::list || is_integer_text(node.items[0].key));
}

bool holds_list(const YamlNode& node) {
  return node.kind == YamlNode::Kind::list ||
         std::any_of(node.items.begin(), node.items.end(), holds_list);
}

bool gives_size(const YamlNode& node) {
  return std::any_of(node.items.begin(), node.items.end(), [](const YamlNode& item) {
    return tells_resolution(hint_of(item.key)) || key_of(item.key) == "n";
  });
}

/// The members of one object, and of the objects in it that hold no table of their own.
struct Members {
  Record scalars;
  std::vector<std::pair<std::string, const YamlNode*>> columns;
  std::vector<const YamlNode*> tables;

  void gather(const YamlNode& object, const std::string& prefix) {
    const bool by_rows = std::all_of(object.items.begin(), object.items.end(), gives_size);
    for (const YamlNode& member : object.items) {
      const std::string name = prefix + member.key;
      const bool has_size = gives_size(member);
      if (member.key == "schema") continue;  // pandas describes its columns there
      if (!is_nested(member)) {
        scalars.push_back({name, json_cell(member)});
      } else if (is_column(member)) {
        columns.emplace_back(name, &member);
      } else if (member.kind == YamlNode::Kind::list || by_rows ||
                 (has_size && holds_list(member))) {
        tables.push_back(&member);
      } else {
        gather(member, has_size || has_word(name, {"errors", "error"}) ? prefix : name + '.');
      }
    }
  }
};

/// A number that stands once beside a whole series is no error. Takes those out, as " name = 1".
std::string take_settings(Record& scalars) {
  const auto is_size = [](const NamedCell& one) {
    return tells_resolution(hint_of(one.name)) || key_of(one.name) == "n";
  };
  if (std::any_of(scalars.begin(), scalars.end(), is_size)) return "";
  const auto is_setting = [](const NamedCell& one) {
    return hint_of(one.name) == Hint::none && key_of(one.name) != "q" &&
           looks_like_number(one.cell.text);
  };
  std::string settings;
  for (const NamedCell& one : scalars) {
    if (is_setting(one)) settings += fmt::format(" {} = {}", one.name, one.cell.text);
  }
  std::erase_if(scalars, is_setting);
  return settings;
}

class JsonTables {
 public:
  /// @param inherited the scalars of the objects around this node
  void read(const YamlNode& node, const Record& inherited, std::string title) {
    if (node.kind == YamlNode::Kind::list) {
      for (const YamlNode& item : node.items) {
        is_column(item) && item.kind == YamlNode::Kind::list
            ? add_row(item, nullptr, inherited, title)
            : read(item, inherited, title);
      }
      return;
    }
    const YamlNode* names = node.find("columns");
    if (const YamlNode* data = node.find("data"); names != nullptr && data != nullptr) {
      for (const YamlNode& item : data->items) add_row(item, names, inherited, title);
      return;
    }
    if (!is_nested(node)) throw InputError(node.where, "an object or a list is needed here.");
    Members members{inherited};
    members.gather(node, "");
    if (!members.columns.empty() || !members.tables.empty())
      title += take_settings(members.scalars);
    if (members.columns.empty() && members.tables.empty()) add(members.scalars, title);
    add_columns(members, title);
    for (const YamlNode* table : members.tables) {
      read(*table, members.scalars, members.tables.size() > 1 ? title + ' ' + table->key : title);
    }
  }

  [[nodiscard]] Printout printout() const {
    Printout found;
    for (const auto& [title, rows] : blocks_) {
      found.blocks.push_back(block_of(rows));
      if (!title.empty()) found.blocks.back().titles = {std::string(trimmed(title))};
    }
    return found;
  }

 private:
  void add(const Record& row, const std::string& title) {
    if (row.empty()) return;
    if (blocks_.empty() || blocks_.back().first != title) blocks_.push_back({title, {}});
    blocks_.back().second.push_back(row);
  }

  void add_row(const YamlNode& list, const YamlNode* names, Record row, const std::string& title) {
    if (names != nullptr && names->items.size() != list.items.size()) {
      throw InputError(list.where, "this row needs one value for each column.");
    }
    for (std::size_t c = 0; c < list.items.size(); ++c) {
      row.push_back({names != nullptr ? names->items[c].text : fmt::format("column{}", c + 1),
                     json_cell(list.items[c])});
    }
    add(row, title);
  }

  void add_columns(const Members& members, const std::string& title) {
    std::size_t length = 0;
    for (const auto& column : members.columns)
      length = std::max(length, column.second->items.size());
    for (std::size_t r = 0; r < length; ++r) {
      Record row = members.scalars;
      for (const auto& [name, column] : members.columns) {
        // There is one rate fewer than there are errors.
        const std::size_t lack = length - column->items.size();
        if (lack > 0 && hint_of(name) != Hint::rate) {
          throw InputError(column->where, fmt::format("{} has {} values, but another list has {}.",
                                                      name, column->items.size(), length));
        }
        if (r >= lack) row.push_back({name, json_cell(column->items[r - lack])});
      }
      add(row, title);
    }
  }

  std::vector<std::pair<std::string, std::vector<Record>>> blocks_;
};

/// Empties the lines that are comments, or the fences of a Markdown block.
std::string without_comment_lines(std::string_view text) {
  std::string kept;
  for (const std::string_view line : text_lines(text)) {
    const std::string_view start = trimmed(line);
    if (!start.starts_with('#') && !start.starts_with("//") && !start.starts_with("```"))
      kept += line;
    kept += '\n';
  }
  return kept;
}

}  // namespace

Printout read_json_table(const DataFile& given) {
  const DataFile file{given.name, without_comment_lines(given.text)};
  const std::vector<std::string_view> lines = parts_of(file.text, "\n");
  const std::size_t start = file.text.find_first_not_of(" \t\n[");
  const auto is_object = [](std::string_view line) {
    return line.starts_with("{\"") && line.ends_with('}');
  };
  const bool whole =
      !lines.empty() && start != std::string::npos &&
      (file.text[start] == '{' || (lines[0][0] == '[' && lines.back().ends_with(']') &&
                                   file.text.find("],") != std::string::npos));
  const auto objects = std::count_if(lines.begin(), lines.end(), is_object);
  const bool by_lines = objects > 1 && (is_object(lines[0]) || !whole);
  if (!whole && !by_lines) return {};

  // JSON Lines become one list, with each object on the line where it was.
  StrayLines stray;
  std::string text = by_lines ? "[" : file.text;
  Location where{file.name};
  for (const std::string_view line : text_lines(by_lines ? std::string_view(file.text) : "")) {
    ++where.line;
    if (trimmed(line).starts_with('{')) {
      text += std::string(line) + ',';
    } else if (!trimmed(line).empty()) {
      stray.add_text(line, where, true);
    }
    text += '\n';
  }
  if (by_lines) text += ']';
  std::replace(text.begin(), text.end(), '\t', ' ');
  Mistakes mistakes;
  const YamlNode root = parse_yaml(text, file.name, mistakes);
  mistakes.throw_if_any();
  JsonTables tables;
  tables.read(root, {}, "");
  Printout found = tables.printout();
  found.remarks = stray.remarks();
  return found;
}

}  // namespace polyrate
