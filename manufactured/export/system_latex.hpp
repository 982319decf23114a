#pragma once

#include <string>

#include "manufactured/equations/system_instance.hpp"

namespace polyrate {

/// A document for pdflatex with the fields, gradients, initial data, sources and fluxes of each
/// region.
[[nodiscard]] std::string export_latex(const SystemInstance& instance);

}  // namespace polyrate
