#pragma once

#include <string>
#include <string_view>

#include <pugixml.hpp>

#include "core/diagnostics/errors.hpp"

namespace polyrate {

/// An XML document that knows the lines of its elements.
class XmlFile {
 public:
  /// @throws InputError if the text is no XML
  XmlFile(std::string text, std::string name);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Location place(pugi::xml_node node) const { return line_at(node.offset_debug()); }

 private:
  [[nodiscard]] Location line_at(std::ptrdiff_t offset) const;

  std::string text_;
  std::string name_;
  pugi::xml_document document_;
};

/// Empty if the element has none of this name.
[[nodiscard]] inline std::string_view attribute(pugi::xml_node node, const char* name) {
  return node.attribute(name).value();
}

}  // namespace polyrate
