#include "reports/figures/svg.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/mesh/formats/base64.hpp"
#include "reports/text/escape.hpp"

namespace polyrate {
namespace {

/// Not every viewer knows baseline-shift, so scripts move by dy, and the text after moves back.
std::string as_spans(std::string_view markup) {
  std::string out;
  bool italic = false;
  int wanted = 0;
  int shift = 0;
  while (!markup.empty()) {
    if (markup.front() == '<') {
      const std::string_view tag = markup.substr(0, markup.find('>') + 1);
      markup.remove_prefix(tag.size());
      italic = tag == "<i>" || (italic && tag != "</i>");
      if (tag.size() > 4) wanted = tag == "<sup>" ? -5 : (tag == "<sub>" ? 3 : 0);
      continue;
    }
    const std::string_view run = markup.substr(0, markup.find('<'));
    markup.remove_prefix(run.size());
    std::string style = italic ? " font-style=\"italic\"" : "";
    if (wanted != 0) style += " font-size=\"9\"";
    if (wanted != shift) style += fmt::format(" dy=\"{}\"", wanted - shift);
    shift = wanted;
    out += style.empty() ? std::string(run) : fmt::format("<tspan{}>{}</tspan>", style, run);
  }
  return out;
}

}  // namespace

std::string svg_element(double width, double height, std::string_view description,
                        std::string_view content) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
      R"(viewBox="0 0 {0:.0f} {1:.0f}" role="img" aria-label="{2}" xml:space="preserve" )"
      R"(font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#222">)"
      R"(<rect width="{0:.0f}" height="{1:.0f}" fill="#fff"/>)"
      "\n{3}</svg>\n",
      width, height, xml_text(description), content);
}

std::string svg_text(Point at, std::string_view anchor, const RichText& text,
                     std::string_view attributes) {
  return fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\"{}{}>{}</text>\n",
                     std::lround(at.x), std::lround(at.y), anchor, attributes.empty() ? "" : " ",
                     attributes, as_spans(text.markup));
}

std::string data_url(std::string_view media_type, std::string_view bytes) {
  return fmt::format("data:{};base64,{}", media_type, encode_base64(bytes));
}

}  // namespace polyrate
