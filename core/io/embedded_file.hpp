#pragma once

#include <string_view>

namespace polyrate {

/// A file compiled into the program by polyrate_embed() in cmake/Embed.cmake.
struct EmbeddedFile {
  std::string_view name;  ///< with its extension
  std::string_view text;
};

}  // namespace polyrate
