#include "reports/text/latex_document.hpp"

#include <fmt/format.h>

#include "reports/text/latex_text.hpp"

namespace polyrate {

std::string latex_document(std::string_view title, std::string_view packages,
                           std::string_view body) {
  return fmt::format(R"(\documentclass{{article}}
\usepackage[a4paper,hmargin=3cm,vmargin=2.2cm]{{geometry}}
\usepackage{{{}}}
\raggedbottom
\begin{{document}}
\begin{{center}}\Large {}\end{{center}}

{}\end{{document}}
)",
                     packages, latex_text(title), body);
}

}  // namespace polyrate
