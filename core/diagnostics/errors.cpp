#include "core/diagnostics/errors.hpp"

namespace polyrate {

std::string located(const Location& where, std::string_view message) {
  std::string text = where.file;
  if (where.line > 0) text += ':' + std::to_string(where.line);
  if (where.line > 0 && where.column > 0) text += ':' + std::to_string(where.column);
  if (!text.empty()) text += ": ";
  return text.append(message);
}

}  // namespace polyrate
