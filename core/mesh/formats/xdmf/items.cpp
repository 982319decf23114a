#include "core/mesh/formats/xdmf/items.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/mesh/formats/scalar.hpp"

namespace polyrate {
namespace {

std::string_view content_of(pugi::xml_node node) {
  const std::string_view text = node.text().get();
  const std::size_t first = std::min(text.find_first_not_of(" \t\n"), text.size());
  return text.substr(first, text.find_last_not_of(" \t\n") + 1 - first);
}

/// Whether a path only goes down the tree. Others can take exponential time.
bool only_descends(std::string_view path) {
  std::string bare;  // without what is quoted
  char quote = 0;
  bool in_test = false;
  for (const char c : path) {
    if (quote != 0 || c == '"' || c == '\'') {
      quote = quote == 0 ? c : c == quote ? '\0' : quote;
      continue;
    }
    if (c == '|' || c == '(' || c == '.' || (in_test && (c == '/' || c == '['))) return false;
    in_test = c == '[' || (in_test && c != ']');
    bare += c;
    if (bare.ends_with("::") && !bare.ends_with("self::")) return false;
  }
  return path.size() <= 1000 && bare.find("//", 1) == std::string::npos;
}

Scalar binary_type(pugi::xml_node item) {
  const std::string_view kind =
      attribute(item, item.attribute("NumberType") ? "NumberType" : "DataType");
  const std::size_t size = kind.ends_with("Char") ? 1 : item.attribute("Precision").as_uint(4);
  const bool real = kind.empty() || kind == "Float";
  if (size != 4 && size != 8 && (real || size == 0 || size > 2)) {
    throw InputError(fmt::format("no such number has {} bytes", size));
  }
  const auto whole = kind.starts_with('U') ? Scalar::Kind::natural : Scalar::Kind::integer;
  return {real ? Scalar::Kind::real : whole, size, attribute(item, "Endian") == "Big"};
}

}  // namespace

pugi::xpath_node_set XdmfItems::select(Node from, std::string_view path) {
  // A search may visit the whole document.
  file_.reading.expand(static_cast<double>(file_.bytes.size()) / 4);
  pugi::xpath_node_set found;
  try {
    if (only_descends(path)) found = root().select_nodes(std::string(path).c_str());
  } catch (const pugi::xpath_exception&) {
    found = {};
  }
  if (found.empty()) throw error(from, fmt::format("the path {:?} leads nowhere", path));
  found.sort();
  return found;
}

XdmfItems::Node XdmfItems::part(Node parent, const char* name) {
  Node node = parent.child(name);
  for (Node include = parent.child("xi:include"); include && !node;
       include = include.next_sibling("xi:include")) {
    const std::string_view pointer = attribute(include, "xpointer");
    if (!attribute(include, "href").empty() || !pointer.starts_with("xpointer(")) {
      throw error(include, "only parts of the same file may be included, by an xpointer");
    }
    for (const auto& found : select(include, pointer.substr(9, pointer.size() - 10))) {
      if (!node && std::string_view(found.node().name()) == name) node = found.node();
    }
  }
  for (int depth = 0; node.attribute("Reference"); ++depth) {
    if (depth == 8) throw error(node, "the references go round in a circle");
    const std::string_view target = attribute(node, "Reference");
    node = select(node, target == "XML" ? content_of(node) : target).first().node();
  }
  return node;
}

std::vector<int> XdmfItems::dimensions(Node parent) {
  const Node item = part(parent, "DataItem");
  if (!item) throw error(parent, fmt::format("<{}> has no <DataItem>", parent.name()));
  try {
    std::vector<double> lengths;
    append_reals(attribute(item, "Dimensions"), lengths);
    return whole_numbers(lengths, "'Dimensions'");
  } catch (const InputError& failure) {
    throw failure.at(xml_.place(item));
  }
}

Hdf5File::Dataset XdmfItems::read_item(Node item, double count) {
  const std::string kind = lower_case(attribute(item, "ItemType"));
  if (!kind.empty() && kind != "uniform") {
    throw InputError(fmt::format("a <DataItem> of the kind '{}' is not read. Save plain arrays.",
                                 attribute(item, "ItemType")));
  }
  const std::string_view format = attribute(item, "Format");
  const std::string_view content = content_of(item);
  Hdf5File::Dataset data;
  if (format == "HDF") {
    const std::size_t colon = content.find(':', 2);  // past the letter of a drive
    if (colon == std::string_view::npos) throw InputError("expected 'FILE:/DATA/SET'");
    const std::string path = file_.beside(content.substr(0, colon));
    if (!stores_.contains(path)) stores_.try_emplace(path, file_.reading.open(path), path);
    return stores_.at(path).read(std::string(content.substr(colon + 1)), file_.reading);
  }
  if (format == "Binary") {
    const Scalar type = binary_type(item);
    const std::string bytes = file_.reading.open(file_.beside(content));
    const std::size_t start =
        std::min<std::size_t>(item.attribute("Seek").as_ullong(), bytes.size());
    const auto size =
        static_cast<std::size_t>(std::clamp(count * type.size, 0.0, 1.0 * bytes.size()));
    data = {type.read_all(std::string_view(bytes).substr(start, size)), type.is_single()};
  } else {
    append_reals(content, data.values);
  }
  file_.reading.expand(8.0 * data.values.size());
  return data;
}

Hdf5File::Dataset XdmfItems::numbers(Node parent) {
  const std::vector<int> lengths = dimensions(parent);
  const Node item = part(parent, "DataItem");
  double count = 1;
  for (const int length : lengths) count = std::min(count * std::max(length, 0), 1e18);
  try {
    Hdf5File::Dataset data = read_item(item, lengths.empty() ? 1e18 : count);
    if (lengths.empty() || static_cast<double>(data.values.size()) == count) return data;
    throw InputError(fmt::format("the Dimensions are '{}', but there are {} numbers",
                                 attribute(item, "Dimensions"), data.values.size()));
  } catch (const InputError& failure) {
    throw failure.at(xml_.place(item));
  }
}

}  // namespace polyrate
