#include "core/mesh/formats/xml_file.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace polyrate {

XmlFile::XmlFile(std::string text, std::string name)
    : text_(std::move(text)), name_(std::move(name)) {
  const auto parsed =
      document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (parsed) return;
  throw InputError(line_at(parsed.offset), fmt::format("bad XML: {}", parsed.description()));
}

Location XmlFile::line_at(std::ptrdiff_t offset) const {
  const auto end = text_.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_));
  return {name_, 1 + static_cast<int>(std::count(text_.begin(), end, '\n'))};
}

}  // namespace polyrate
