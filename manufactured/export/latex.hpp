#pragma once

#include <memory>
#include <string>

#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// A document for pdflatex with the data of each region and the jumps where regions meet.
[[nodiscard]] std::string export_latex(const std::shared_ptr<const Instance>& instance);

}  // namespace polyrate
