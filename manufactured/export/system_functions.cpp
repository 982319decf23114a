#include "manufactured/export/system_functions.hpp"

#include <fmt/format.h>

namespace polyrate {
namespace {

using Role = ExportedFunction::Role;
using TensorList = std::vector<NamedTensor> SystemRegion::*;

class SystemExport {
 public:
  explicit SystemExport(const SystemInstance& instance)
      : model_(instance.model()),
        problem_{.graph = model_.graph,
                 .parameters = instance.parameters(),
                 .domain = instance.domain(),
                 .coordinates = model_.coordinates,
                 .transient = model_.transient,
                 .start = model_.time.ends.empty() ? Graph::zero : model_.time.ends[0],
                 .regions = static_cast<int>(model_.regions.size()),
                 .conditions = std::vector<Expr>()} {}

  ExportedProblem build() && {
    std::vector<std::string> names;
    for (const SystemRegion& region : model_.regions) {
      if (problem_.regions > 1) names.push_back(region.name);
      if (region.condition) problem_.conditions->push_back(*region.condition);
    }
    problem_.describe(model_.name, model_.description, names);
    if (problem_.regions > 1) problem_.add_region_function();
    const bool of_time = model_.transient;
    add(&SystemRegion::fields,
        {.name = "exact_{}", .meaning = "The field {}", .of_time = of_time, .role = Role::field});
    add(&SystemRegion::gradients,
        {.name = "grad_{}",
         .meaning = "The gradient of {}, with the coordinate as its last index",
         .of_time = of_time});
    if (model_.transient) {
      add(&SystemRegion::rates, {.name = "rate_{}", .meaning = "d{}/dt", .of_time = true});
      add(&SystemRegion::fields, {.name = "initial_{}", .meaning = "{} at the first time"});
    }
    add(&SystemRegion::sources, {.name = "source_{}",
                                 .meaning = "The source of the equation {}",
                                 .of_time = of_time,
                                 .role = Role::source});
    add(&SystemRegion::fluxes, {.name = "flux_{}",
                                .meaning = "The flux {}, for a unit normal",
                                .of_time = of_time,
                                .of_normal = true});
    if (problem_.regions > 1) {
      add_jumps(&SystemRegion::fields, {.name = "jump_{}",
                                        .meaning = "{} in region i less that in region j",
                                        .of_time = of_time});
      add_jumps(&SystemRegion::fluxes,
                {.name = "jump_flux_{}",
                 .meaning = "The flux {} in region i less that in region j, for one normal",
                 .of_time = of_time,
                 .of_normal = true});
    }
    return std::move(problem_);
  }

 private:
  /// @param pattern has {} in its name and its meaning
  static ExportedFunction named(ExportedFunction pattern, const NamedTensor& tensor) {
    pattern.name = fmt::format(fmt::runtime(pattern.name), tensor.name);
    pattern.meaning = fmt::format(fmt::runtime(pattern.meaning), tensor.name.substr(0, 40));
    pattern.subject = tensor.name;
    pattern.extents = tensor.value.extents;
    return pattern;
  }

  void add(TensorList list, const ExportedFunction& pattern) {
    for (std::size_t k = 0; k < (model_.regions[0].*list).size(); ++k) {
      ExportedFunction function = named(pattern, (model_.regions[0].*list)[k]);
      std::vector<std::vector<Expr>> entries;
      for (const SystemRegion& region : model_.regions) {
        const std::vector<Expr>& own = (region.*list)[k].value.entries;
        entries.push_back(
            function.of_time ? own : substituted(problem_.graph, own, variable_t, problem_.start));
      }
      if (problem_.regions > 1) {
        function.set_regions(entries);
      } else {
        function.cases = {{{}, entries[0]}};
      }
      problem_.functions.push_back(std::move(function));
    }
  }

  void add_jumps(TensorList list, const ExportedFunction& pattern) {
    for (std::size_t k = 0; k < (model_.regions[0].*list).size(); ++k) {
      const auto in = [&](int i) { return (model_.regions[i].*list)[k].value; };
      ExportedFunction function = named(pattern, (model_.regions[0].*list)[k]);
      function.integers = {"i", "j"};
      for (int i = 0; i < problem_.regions; ++i) {
        for (int j = 0; j < problem_.regions; ++j) {
          if (i == j) continue;
          const TensorExpr jump = arithmetic(problem_.graph, Op::subtract, in(i), in(j));
          function.cases.push_back({{i, j}, jump.entries});
        }
      }
      function.cases.push_back({{ExportedFunction::any, ExportedFunction::any},
                                TensorExpr::zeros(function.extents).entries});
      problem_.functions.push_back(std::move(function));
    }
  }

  const SystemModel& model_;
  ExportedProblem problem_;
};

}  // namespace

ExportedProblem exported_system(const SystemInstance& instance) {
  return SystemExport(instance).build();
}

}  // namespace polyrate
