#include "studies/cli/complain.hpp"

#include <cstdio>

#include "reports/text/unicode.hpp"

namespace polyrate {

void complain(std::string_view message) {
  std::string text;
  for (const std::string& line : printable_lines(message)) text += line + '\n';
  std::fputs(text.c_str(), stderr);
}

}  // namespace polyrate
