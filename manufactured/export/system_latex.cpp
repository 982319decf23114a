#include "manufactured/export/system_latex.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/labels.hpp"
#include "manufactured/export/languages/notations.hpp"
#include "manufactured/export/latex_display.hpp"

namespace polyrate {
namespace {

/// @param pattern for the tensor's symbol
void add_rows(std::vector<LatexRow>& rows, const std::vector<NamedTensor>& tensors,
              std::string_view pattern) {
  for (const NamedTensor& tensor : tensors) {
    const std::string symbol = fmt::format(fmt::runtime(pattern), latex_symbol(tensor.name));
    for (std::size_t c = 0; c < tensor.value.entries.size(); ++c) {
      const std::vector<int> indices = indices_of(tensor.value.extents, c);
      rows.emplace_back(indices.empty()
                            ? symbol + " &= "
                            : fmt::format("({})_{{{}}} &= ", symbol, fmt::join(indices, ",")),
                        tensor.value.entries[c]);
    }
  }
}

std::string setting_text(const SystemInstance& instance, const LatexDisplay& display) {
  const SystemModel& model = instance.model();
  std::vector<std::string> coordinates;
  for (int v = 0; v <= variable_t; ++v) {
    if (v == variable_t ? !model.transient : v >= std::ssize(model.coordinates)) continue;
    const auto& range = instance.domain().ranges[v];
    coordinates.push_back(range ? fmt::format("${} \\in [{:.10g}, {:.10g}]$", display.symbol(v),
                                              range->low, range->high)
                                : fmt::format("${}$", display.symbol(v)));
  }
  constexpr std::array systems{"Cartesian", "cylindrical", "spherical"};
  return fmt::format(
      "The coordinates are {}: {}. Components count from 0, $f$ is an equation's source, and $g$ "
      "is "
      "a flux for the unit normal $n$.{}\n",
      systems[static_cast<int>(model.coordinate_system)], fmt::join(coordinates, ", "),
      model.regions.size() > 1 ? " A jump is one region's field or flux less the other's." : "");
}

}  // namespace

std::string export_latex(const SystemInstance& instance) {
  const SystemModel& model = instance.model();
  Graph graph = model.graph;
  const LatexDisplay display(model.coordinates, model.parameters, model.helper_names);
  std::vector<LatexRow> rows;
  rows.reserve(model.parameters.size());
  for (std::size_t i = 0; i < model.parameters.size(); ++i) {
    rows.emplace_back(display.symbol(first_parameter + static_cast<int>(i)) + " &= ",
                      graph.constant(instance.parameters()[i].value));
  }
  std::string text = setting_text(instance, display) + display(graph, rows);
  for (const SystemRegion& region : model.regions) {
    rows.clear();
    if (model.regions.size() > 1) {
      text += fmt::format("\n\\subsection*{{Region {}}}\n", latex_label(region.name));
    }
    if (region.condition) {
      const bool first = &region == &model.regions.front();
      rows.emplace_back(fmt::format("\\text{{{}holds if}} \\quad & ", first ? "" : "else "),
                        *region.condition);
    }
    add_rows(rows, region.fields, "{}");
    add_rows(rows, region.gradients, "\\nabla {}");
    if (model.transient) {
      std::vector<NamedTensor> initial = region.fields;
      const Expr start = model.time.ends.empty() ? Graph::zero : model.time.ends[0];
      for (NamedTensor& field : initial) {
        field.value.entries = substituted(graph, field.value.entries, variable_t, start);
      }
      add_rows(rows, region.rates, "\\partial_t {}");
      add_rows(rows, initial, "{{{}}}^{{\\text{{initial}}}}");
    }
    add_rows(rows, region.sources, "f_{{{}}}");
    add_rows(rows, region.fluxes, "g_{{{}}}");
    text += display(graph, rows);
  }
  return latex_document(model.name, model.description, text);
}

}  // namespace polyrate
