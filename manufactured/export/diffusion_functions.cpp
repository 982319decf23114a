#include "manufactured/export/diffusion_functions.hpp"

#include <functional>

#include <fmt/format.h>

#include "core/problem/tensor.hpp"
#include "manufactured/export/labels.hpp"

namespace polyrate {
namespace {

class DiffusionExport {
 public:
  explicit DiffusionExport(const Instance& instance)
      : model_(instance.model()),
        problem_{.graph = model_.graph,
                 .parameters = model_.parameters,
                 .domain = instance.domain(),
                 .coordinates = model_.coordinates(),
                 .regions = static_cast<int>(model_.regions.size())},
        graph_(problem_.graph) {
    for (std::size_t i = 0; i < model_.parameters.size(); ++i) {
      problem_.parameters[i].value = instance.values()[i];
    }
  }

  ExportedProblem build() && {
    using Role = ExportedFunction::Role;
    geometry();
    coefficient();
    if (model_.has_solution()) {
      by_region({.name = "u", .meaning = "The exact solution", .role = Role::field, .subject = "u"},
                [](const RegionModel& region) { return region.g.derived; });
      for (int axis = 0; axis < model_.dimension; ++axis) {
        const std::string& name = problem_.coordinates[axis];
        by_region({"u_" + name, "du/d" + name},
                  [axis](const RegionModel& region) { return region.gradient[axis]; });
      }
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
    if (model_.lists_boundaries()) boundaries();
    return std::move(problem_);
  }

 private:
  static constexpr int any = ExportedFunction::any;

  void whole_number(const std::string& name, const std::string& meaning, Expr formula) {
    problem_.functions.push_back(
        {.name = name, .meaning = meaning, .whole = true, .cases = {{{}, {formula}}}});
  }

  /// The number that `of` gives the first boundary whose condition holds, else 0.
  Expr by_place(const std::function<int(int)>& of) {
    Expr number = Graph::zero;
    for (auto b = static_cast<int>(model_.boundaries.size()); b-- > 0;) {
      const Formula condition = model_.boundaries[b].condition.value_or(Formula());
      number = graph_.make(Op::select, condition.expr, graph_.constant(of(b)), number);
    }
    return number;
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
    if (model_.places_boundaries()) {
      whole_number("is_neumann", "1 on the Neumann part of the boundary, else 0",
                   by_place([&](int b) {
                     return model_.boundaries[b].type == BoundaryType::neumann ? 1 : 0;
                   }));
    }
    problem_.add_region_function();
  }

  void coefficient() {
    const int count = tensor_entries(model_.dimension);
    for (int i = 0; i < count; ++i) {
      const auto [row, column] = coefficient_entries[i];
      std::string meaning = row == column ? "a on its diagonal" : "a off its diagonal";
      if (i == count - 1) meaning = "The last entry of a";
      if (i == 0) {
        meaning = model_.dimension == 2
                      ? "The coefficient a is [[a_xx, a_xy], [a_xy, a_yy]]"
                      : "a is [[a_xx, a_xy, a_xz], [a_xy, a_yy, a_yz], [a_xz, a_yz, a_zz]]";
      }
      by_region({"a_" + entry_name(row, column), meaning},
                [i](const RegionModel& region) { return region.a[i]; });
    }
  }

  void by_region(ExportedFunction function,
                 const std::function<Formula(const RegionModel&)>& formula_of) {
    std::vector<std::vector<Expr>> entries;
    entries.reserve(model_.regions.size());
    for (const RegionModel& region : model_.regions) entries.push_back({formula_of(region).expr});
    function.set_regions(entries);
    problem_.functions.push_back(std::move(function));
  }

  /// Boundary 0 is the Dirichlet rest.
  void boundaries() {
    if (model_.places_boundaries()) {
      whole_number("boundary", "The number of the boundary whose condition holds at a point",
                   by_place([](int b) { return b + 1; }));
    }
    ExportedFunction type{.name = "boundary_type",
                          .meaning = "On boundary b: 0 for Dirichlet, 1 for Neumann, 2 for Robin",
                          .integers = {"b"},
                          .whole = true};
    ExportedFunction alpha{.name = "boundary_alpha",
                           .meaning = "The alpha of a Robin boundary b, else 0",
                           .integers = {"b"},
                           .of_normal = true};
    ExportedFunction data{.name = "boundary_data",
                          .meaning = "On boundary b, u if Dirichlet, else a grad u . n + alpha u",
                          .integers = {"b", "i"},
                          .by_region = true,
                          .of_normal = true};
    const auto add_data = [&](int number, int boundary) {
      const Expr last = model_.boundary_datum(boundary, problem_.regions - 1).used().expr;
      for (int i = 0; i < problem_.regions; ++i) {
        const Expr own = model_.boundary_datum(boundary, i).used().expr;
        if (own != last) data.cases.push_back({{number, i}, {own}});
      }
      data.cases.push_back({{number, any}, {last}});
    };
    problem_.remarks.emplace_back("Boundary 0: the rest (Dirichlet)");
    for (int b = 0; b < std::ssize(model_.boundaries); ++b) {
      const BoundaryModel& boundary = model_.boundaries[b];
      const auto kind = static_cast<int>(boundary.type);
      problem_.remarks.push_back(fmt::format(
          "Boundary {}: {} ({})", b + 1, comment_text(boundary.name), boundary_type_names[kind]));
      type.cases.push_back({{b + 1}, {graph_.constant(kind)}});
      alpha.cases.push_back({{b + 1}, {boundary.alpha.expr}});
      add_data(b + 1, b);
    }
    type.cases.push_back({{any}, {Graph::zero}});
    alpha.cases.push_back({{any}, {Graph::zero}});
    add_data(any, no_boundary);
    problem_.functions.insert(problem_.functions.end(), {type, alpha, data});
  }

  /// The formula for a normal that points the other way.
  Expr turned(Expr formula) {
    for (int part = variable_nx; part < variable_nx + model_.dimension; ++part) {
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
