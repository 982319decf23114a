#include "core/io/yaml/yaml.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"

namespace polyrate {
namespace {

using Kind = YamlNode::Kind;

[[noreturn]] void refuse_kind(const YamlNode& node, std::string_view wanted) {
  const std::string subject = node.key.empty() ? "this" : fmt::format("'{}'", node.key);
  if (node.kind == Kind::empty) {
    throw InputError(node.where,
                     fmt::format("{} has no value. Give it {}, or remove it.", subject, wanted));
  }
  const std::string_view found = node.kind == Kind::scalar ? "a single value"
                                 : node.kind == Kind::list ? "a list"
                                                           : "a map";
  throw InputError(node.where, fmt::format("{} must be {}, not {}", subject, wanted, found));
}

bool is_json_number(std::string_view text) {
  const auto take = [&](std::string_view one_of) {
    const bool found = !text.empty() && one_of.find(text.front()) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto take_digits = [&](std::size_t most) {
    std::size_t count = 0;
    while (take("0123456789")) ++count;
    return count > 0 && count <= most;
  };
  // Longer numbers stay text, as JSON readers would round them or overflow.
  take("-");
  if (!take("0") && !take_digits(15)) return false;
  if (take(".") && !take_digits(24)) return false;
  if (take("eE")) {
    take("+-");
    if (!take_digits(2)) return false;
  }
  return text.empty();
}

void append_json(std::string& json, const YamlNode& node) {
  if (node.kind == Kind::empty) {
    json += "null";
  } else if (node.kind != Kind::scalar) {
    const bool map = node.kind == Kind::map;
    json += map ? '{' : '[';
    for (const YamlNode& item : node.items) {
      if (&item != node.items.data()) json += ", ";
      if (map) {
        json += json_string(item.key);
        json += ": ";
      }
      append_json(json, item);
    }
    json += map ? '}' : ']';
  } else if (node.text == "true" || node.text == "false" || is_json_number(node.text)) {
    json += node.text;
  } else {
    json += json_string(node.text);
  }
}

}  // namespace

const YamlNode* YamlNode::find(std::string_view name) const {
  if (kind != Kind::map) return nullptr;
  const auto found = std::find_if(items.begin(), items.end(),
                                  [&](const YamlNode& item) { return item.key == name; });
  return found == items.end() ? nullptr : &*found;
}

const std::string& scalar_of(const YamlNode& node) {
  if (node.kind != Kind::scalar) refuse_kind(node, "a single value");
  return node.text;
}

std::vector<const YamlNode*> items_of(const YamlNode& node) {
  if (node.kind == Kind::empty) refuse_kind(node, "a value or a list");
  if (node.kind != Kind::list) return {&node};
  if (node.items.empty()) {
    throw InputError(node.where, "this list is empty. Give it an item, or remove it.");
  }
  std::vector<const YamlNode*> items;
  items.reserve(node.items.size());
  for (const YamlNode& item : node.items) items.push_back(&item);
  return items;
}

const std::vector<YamlNode>& entries_of(const YamlNode& map) {
  if (map.kind != Kind::map) refuse_kind(map, "a map of 'key: value' pairs");
  return map.items;
}

void check_keys(const YamlNode& map, const std::vector<std::string>& known, Mistakes& mistakes) {
  // Each search for a near name takes time, and no more than these would be shown.
  int most_unknown = 101;
  for (const YamlNode& entry : entries_of(map)) {
    if (std::find(known.begin(), known.end(), entry.key) != known.end()) continue;
    mistakes.add(entry.key_where, unknown_name("key", entry.key, known));
    if (--most_unknown == 0) break;
  }
}

const YamlNode& required(const YamlNode& map, std::string_view key) {
  for (const YamlNode& entry : entries_of(map)) {
    if (entry.key == key) return entry;
  }
  throw InputError(map.where, fmt::format("the key '{}' is missing", key));
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ') {
      json += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') json += '\\';
    json += c;
  }
  return json + '"';
}

std::string to_json(const YamlNode& node) {
  std::string json;
  append_json(json, node);
  return json;
}

}  // namespace polyrate
