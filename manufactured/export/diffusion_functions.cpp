#include "manufactured/export/diffusion_functions.hpp"

#include <fmt/format.h>

namespace polyrate {
namespace {

class DiffusionExport {
 public:
  explicit DiffusionExport(const Instance& instance)
      : model_(instance.model()),
        problem_{.graph = model_.graph,
                 .parameters = model_.parameters,
                 .domain = instance.domain(),
                 .coordinates = {"x", "y"},
                 .regions = static_cast<int>(model_.regions.size())},
        graph_(problem_.graph) {
    for (std::size_t i = 0; i < model_.parameters.size(); ++i) {
      problem_.parameters[i].value = instance.values()[i];
    }
  }

  ExportedProblem build() && {
    using Role = ExportedFunction::Role;
    geometry();
    by_region({"a_xx", "The coefficient a is [[a_xx, a_xy], [a_xy, a_yy]]"},
              [](const RegionModel& region) { return region.a[0]; });
    by_region({"a_xy", "a off its diagonal"},
              [](const RegionModel& region) { return region.a[1]; });
    by_region({"a_yy", "The last entry of a"},
              [](const RegionModel& region) { return region.a[2]; });
    if (model_.has_solution()) {
      by_region({.name = "u", .meaning = "The exact solution", .role = Role::field, .subject = "u"},
                [](const RegionModel& region) { return region.g.derived; });
      by_region({"u_x", "du/dx"}, [](const RegionModel& region) { return region.gradient[0]; });
      by_region({"u_y", "du/dy"}, [](const RegionModel& region) { return region.gradient[1]; });
    }
    by_region({.name = "f",
               .meaning = "The source, -div(a grad u)",
               .role = Role::source,
               .subject = "f"},
              [](const RegionModel& region) { return region.f.used(); });
    by_region({"g", "u on the Dirichlet boundary"},
              [](const RegionModel& region) { return region.g.used(); });
    by_region({.name = "flux",
               .meaning = "a grad u . n, as on the Neumann boundary with n outward",
               .of_normal = true},
              // A given flux may hold on the boundary alone, and g_n needs it on interfaces.
              [](const RegionModel& region) {
                return region.u ? region.flux.derived : region.flux.used();
              });
    jump("g_d", "u in region i less u in region j", &JumpModel::g_d);
    jump("g_n", "a grad u . n in region i less that in region j; n points from i into j",
         &JumpModel::g_n);
    return std::move(problem_);
  }

 private:
  static constexpr int any = ExportedFunction::any;

  void whole_number(const std::string& name, const std::string& meaning, Expr formula) {
    problem_.functions.push_back(
        {.name = name, .meaning = meaning, .whole = true, .cases = {{{}, {formula}}}});
  }

  void geometry() {
    std::vector<std::string> names;
    std::vector<Expr> conditions;
    for (const RegionModel& region : model_.regions) {
      names.push_back(region.name);
      conditions.push_back(region.condition.value_or(Formula()).expr);
    }
    problem_.describe(model_.name, model_.description, names);
    if (model_.places_regions()) problem_.conditions = conditions;
    const auto flag = [&](Expr condition) {
      return graph_.make(Op::select, condition, Graph::one);
    };
    whole_number("inside", "1 inside the domain, else 0", flag(model_.inside.expr));
    whole_number("is_neumann", "1 on the Neumann part of the boundary, else 0",
                 model_.neumann ? flag(model_.neumann->expr) : Graph::zero);
    problem_.add_region_function();
  }

  void by_region(ExportedFunction function, Formula (*formula_of)(const RegionModel&)) {
    std::vector<std::vector<Expr>> entries;
    entries.reserve(model_.regions.size());
    for (const RegionModel& region : model_.regions) entries.push_back({formula_of(region).expr});
    function.set_regions(entries);
    problem_.functions.push_back(std::move(function));
  }

  /// The formula for a normal that points the other way.
  Expr turned(Expr formula) {
    for (const Variable part : {variable_nx, variable_ny}) {
      formula = substituted(graph_, {&formula, 1}, part, graph_.negate(graph_.variable(part)))[0];
    }
    return formula;
  }

  void jump(const std::string& name, const std::string& meaning, Datum JumpModel::*datum) {
    const bool of_u = datum == &JumpModel::g_d;
    ExportedFunction function{
        .name = name, .meaning = meaning, .integers = {"i", "j"}, .of_normal = true};
    for (const JumpModel& pair : model_.jumps) {
      const auto& given = (pair.*datum).given;
      if (!given) continue;
      const Expr back = turned(given->expr);
      function.cases.push_back({{pair.first, pair.second}, {given->expr}});
      function.cases.push_back({{pair.second, pair.first}, {of_u ? graph_.negate(back) : back}});
    }
    if (model_.has_solution()) {
      function.jump_of = of_u ? "u" : "flux";
    } else {
      function.cases.push_back({{any, any}, {Graph::zero}});
    }
    problem_.functions.push_back(std::move(function));
  }

  const Model& model_;
  ExportedProblem problem_;
  Graph& graph_;
};

}  // namespace

ExportedProblem exported_diffusion(const Instance& instance) {
  return DiffusionExport(instance).build();
}

}  // namespace polyrate
