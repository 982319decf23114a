// parse_yaml() builds its tree from yaml-cpp's events. That library's own tree keeps duplicate
// keys, does not merge `<<` and may be cyclic.

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include "core/io/input_file.hpp"
#include "core/io/yaml/yaml.hpp"
#include "core/io/yaml/yaml_source.hpp"

namespace polyrate {
namespace {

using Kind = YamlNode::Kind;

constexpr std::size_t most_depth = 64;
constexpr std::size_t most_values = 200'000;
constexpr std::size_t most_text = 16 * most_yaml_bytes;

bool is_control(char c) {
  return static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t';
}

std::ptrdiff_t open_brackets(std::string_view text) {
  return std::count(text.begin(), text.end(), '(') - std::count(text.begin(), text.end(), ')');
}

/// Between braces or square brackets YAML reads `atan2(y,x)` as two items. Reports each such
/// formula and joins its parts, so that no further mistake follows from it.
void rejoin_formulas(YamlNode& parent, const YamlSource& source, Mistakes& mistakes) {
  const bool map = parent.kind == Kind::map;
  std::vector<YamlNode> items;
  std::ptrdiff_t open = 0;
  for (YamlNode& item : parent.items) {
    if (open > 0 && item.kind == (map ? Kind::empty : Kind::scalar)) {
      const std::string& part = map ? item.key : item.text;
      items.back().text += "," + part;
      open += open_brackets(part);
      mistakes.add(items.back().where,
                   "YAML splits this formula at its comma. Put the whole formula in quotes.");
      continue;
    }
    open = item.kind == Kind::scalar ? open_brackets(item.text) : 0;
    if (open > 0 && source.follows_quote(item.where)) open = 0;
    items.push_back(std::move(item));
  }
  parent.items = std::move(items);
}

/// Drops repeated keys, and replaces `<<` by those of its entries that the map lacks.
void settle_keys(YamlNode& map, Mistakes& mistakes) {
  std::map<std::string, int> lines;
  for (const YamlNode& entry : map.items) lines.emplace(entry.key, entry.key_where.line);
  std::set<std::string> seen;
  std::vector<YamlNode> entries;
  const auto merge = [&](YamlNode& other) {
    if (other.kind != Kind::map) {
      mistakes.add(other.where, "'<<' takes a map or a list of maps, as in '<<: *defaults'");
      return;
    }
    for (YamlNode& entry : other.items) {
      if (lines.emplace(entry.key, 0).second) entries.push_back(std::move(entry));
    }
  };
  for (YamlNode& entry : map.items) {
    if (!seen.insert(entry.key).second) {
      mistakes.add(entry.key_where, fmt::format("duplicate key '{}': it is already on line {}",
                                                entry.key, lines[entry.key]));
    } else if (entry.key != "<<") {
      entries.push_back(std::move(entry));
    } else if (entry.kind == Kind::list) {
      for (YamlNode& item : entry.items) merge(item);
    } else {
      merge(entry);
    }
  }
  map.items = std::move(entries);
}

class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(const YamlSource& source, Mistakes& mistakes)
      : source_(source), mistakes_(mistakes) {}

  YamlNode take_document() { return std::move(document_); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override { anchors_.clear(); }
  void OnDocumentEnd() override {
    for (YamlNode& item : document_.items) {
      item.aliased = aliased_.contains({item.where.line, item.where.column});
    }
  }

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({.where = source_.at(mark.pos)}, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) {
      throw InputError(source_.at(mark.pos), "this alias is inside the value that it stands for");
    }
    charge(found->second, open_.size(), source_.at(mark.pos));
    aliased_.emplace(found->second.where.line, found->second.where.column);
    place(found->second);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    check_tag(mark, tag);
    YamlNode node{.kind = Kind::scalar, .where = source_.scalar_at(mark.pos), .text = value};
    if (std::any_of(value.begin(), value.end(), is_control)) {
      mistakes_.add(node.where,
                    "there is a control character here. If a backslash made it, use single "
                    "quotes, which keep a backslash as it is.");
      std::erase_if(node.text, is_control);
    }
    // An escape such as "\_" gives a byte that is no UTF-8.
    if (tag != "?") node.text = decode_text(node.text, node.where.file);
    add(std::move(node), anchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    begin(Kind::list, mark, tag, anchor, style);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    begin(Kind::map, mark, tag, anchor, style);
  }
  void OnSequenceEnd() override { end(); }
  void OnMapEnd() override { end(); }

 private:
  struct Collection {
    YamlNode node;
    YAML::anchor_t anchor = YAML::NullAnchor;
    bool flow = false;
    bool awaits_value = false;  ///< the last item of a map has only its key
  };

  void check_tag(const YAML::Mark& mark, const std::string& tag) {
    if (tag.starts_with("tag:yaml.org,2002:")) return;
    if (tag.size() > 1 || source_.has_lone_tag(mark.pos)) {
      mistakes_.add(source_.at(mark.pos),
                    "'!' starts a YAML tag, which has no meaning here. Put the value in quotes.");
    }
  }

  /// Counts a value that is about to be stored against the limits.
  void charge(const YamlNode& node, std::size_t depth, const Location& where) {
    if (depth > most_depth) {
      throw InputError(where, fmt::format("values are nested past the limit of {}", most_depth));
    }
    text_ += node.text.size() + node.key.size();
    if (++values_ > most_values || text_ > most_text) {
      throw InputError(where, fmt::format("with its aliases expanded, the file passes the limit of "
                                          "{} values or {} MiB of text",
                                          most_values, most_text >> 20));
    }
    for (const YamlNode& item : node.items) charge(item, depth + 1, where);
  }

  void begin(Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
             YAML::EmitterStyle::value style) {
    check_tag(mark, tag);
    YamlNode node{.kind = kind, .where = source_.at(mark.pos)};
    charge(node, open_.size(), node.where);
    open_.push_back({std::move(node), anchor, style == YAML::EmitterStyle::Flow});
  }

  void end() {
    Collection done = std::move(open_.back());
    open_.pop_back();
    if (done.flow) rejoin_formulas(done.node, source_, mistakes_);
    if (done.node.kind == Kind::map) settle_keys(done.node, mistakes_);
    remember(done.node, done.anchor);
    place(std::move(done.node));
  }

  void add(YamlNode node, YAML::anchor_t anchor) {
    charge(node, open_.size(), node.where);
    remember(node, anchor);
    place(std::move(node));
  }

  void remember(const YamlNode& node, YAML::anchor_t anchor) {
    if (anchor == YAML::NullAnchor) return;
    charge(node, 0, node.where);
    anchors_[anchor] = node;
  }

  void place(YamlNode node) {
    if (open_.empty()) {
      document_ = std::move(node);
      return;
    }
    Collection& parent = open_.back();
    std::vector<YamlNode>& items = parent.node.items;
    if (parent.node.kind == Kind::list) {
      items.push_back(std::move(node));
    } else if (!parent.awaits_value) {
      if (node.kind != Kind::scalar) {
        throw InputError(node.where, "a key must be a name. If this is text, put it in quotes.");
      }
      items.push_back({.key = std::move(node.text), .key_where = std::move(node.where)});
      parent.awaits_value = true;
    } else {
      node.key = std::move(items.back().key);
      node.key_where = std::move(items.back().key_where);
      // yaml-cpp places a missing value at whatever comes next.
      if (node.kind == Kind::empty) node.where = node.key_where;
      items.back() = std::move(node);
      parent.awaits_value = false;
    }
  }

  const YamlSource& source_;
  Mistakes& mistakes_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, YamlNode> anchors_;
  std::set<std::pair<int, int>> aliased_;  ///< lines and columns
  YamlNode document_;
  std::size_t values_ = 0;
  std::size_t text_ = 0;
};

}  // namespace

YamlNode parse_yaml(std::string_view text, const std::string& name, Mistakes& mistakes) {
  if (text.size() > most_yaml_bytes) {
    throw InputError(
        {name}, fmt::format("the file is longer than the limit of {} MiB", most_yaml_bytes >> 20));
  }
  const YamlSource source(text, name);
  // Without a last line that is not blank, yaml-cpp accepts a quote that is never closed.
  std::istringstream stream(std::string(text) + "\n#");
  try {
    YAML::Parser parser(stream);
    TreeBuilder builder(source, mistakes);
    if (!parser.HandleNextDocument(builder)) return {.where = {name, 1, 1}};
    YamlNode document = builder.take_document();
    // One empty document may follow: it is a closing "---".
    if (parser.HandleNextDocument(builder)) {
      const YamlNode next = builder.take_document();
      if (next.kind != Kind::empty || parser.HandleNextDocument(builder)) {
        mistakes.add(next.where,
                     "a second document starts here, and a file holds only one. Remove the '---' "
                     "before it, or check the indentation.");
      }
    }
    return document;
  } catch (const YAML::Exception& error) {
    throw source.syntax_error(std::max(error.mark.pos, 0), error.msg);
  }
}

}  // namespace polyrate
