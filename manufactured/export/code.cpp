#include "manufactured/export/code.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include <fmt/format.h>

#include "manufactured/export/dialect.hpp"
#include "manufactured/export/labels.hpp"

namespace polyrate {
namespace {

using Names = std::vector<std::string>;

const Names at_point{"x", "y"};
const Names on_edge{"x", "y", "nx", "ny"};

/// Short, and distinct even where case does not count.
Names variable_names(const Model& model, const Dialect& dialect) {
  Names names = on_edge;
  std::set<std::string> taken;
  const auto claim = [&](std::string name) {
    for (char& c : name) c = static_cast<char>(std::tolower(c));
    return taken.insert(name).second;
  };
  for (const Parameter& parameter : model.parameters) {
    const std::string stem = parameter.name.substr(0, 24);
    std::string name = dialect.parameter_name(stem);
    for (int copy = 2; !claim(name); ++copy) {
      name = dialect.parameter_name(fmt::format("{}_{}", stem, copy));
    }
    names.push_back(name);
  }
  return names;
}

class Writer {
 public:
  Writer(const Instance& instance, Language language)
      : instance_(instance),
        model_(instance.model()),
        graph_(model_.graph),
        dialect_(dialect_of(language)),
        variables_(variable_names(model_, dialect_)) {}

  std::string file() {
    head();
    geometry();
    by_region("a_xx", "The coefficient a is [[a_xx, a_xy], [a_xy, a_yy]]", at_point,
              [](const RegionModel& region) { return region.a[0]; });
    by_region("a_xy", "a off its diagonal", at_point,
              [](const RegionModel& region) { return region.a[1]; });
    by_region("a_yy", "The last entry of a", at_point,
              [](const RegionModel& region) { return region.a[2]; });
    if (model_.has_solution()) solution();
    by_region("f", "The source, -div(a grad u)", at_point,
              [](const RegionModel& region) { return region.f.used(); });
    by_region("g", "u on the Dirichlet boundary", at_point,
              [](const RegionModel& region) { return region.g.used(); });
    by_region("flux", "a grad u . n, as on the Neumann boundary with n outward", on_edge,
              // A given flux may hold on the boundary alone, and g_n needs it on interfaces.
              [](const RegionModel& region) {
                return region.u ? region.flux.derived : region.flux.used();
              });
    jump("g_d", "u in region i less u in region j", &JumpModel::g_d);
    jump("g_n", "a grad u . n in region i less that in region j; n points from i into j",
         &JumpModel::g_n);
    return text_ + dialect_.epilogue;
  }

 private:
  void comment(const std::string& line) {
    text_ += fmt::format(fmt::runtime(dialect_.comment), line) + "\n";
  }

  void head() {
    // Python would read "coding:" in the first two lines as the file's encoding.
    comment("Written by polyrate derive.");
    text_ += "\n";
    comment("Problem: " + comment_text(model_.name));
    if (!model_.description.empty()) comment(comment_text(model_.description));
    for (std::size_t i = 0; i < model_.regions.size(); ++i) {
      comment(fmt::format("Region {}: {}", i, comment_text(model_.regions[i].name)));
    }
    text_ += dialect_.prologue;
    for (std::size_t i = 0; i < model_.parameters.size(); ++i) {
      text_ += fmt::format(fmt::runtime(dialect_.parameter), variables_[first_parameter + i],
                           listing(graph_.constant(instance_.values()[i])).results[0]);
      text_ += "\n";
    }
    text_ += dialect_.interlude;
  }

  [[nodiscard]] Listing listing(Expr formula) const {
    return list_formulas(graph_, {&formula, 1}, dialect_.notation, variables_);
  }

  [[nodiscard]] std::string call(const std::string& name, const std::string& region,
                                 const Names& reals) const {
    return fmt::format("{}({}{})", dialect_.routine_name(name), region.empty() ? "" : region + ", ",
                       fmt::join(reals, ", "));
  }

  void write(Routine routine) {
    routine.name = dialect_.routine_name(routine.name);
    text_ += dialect_.write(routine);
  }

  void whole_number(const std::string& name, const std::string& meaning, Expr formula) {
    write({name, meaning + ".", {}, at_point, true, {{.listing = listing(formula)}}});
  }

  void geometry() {
    const auto flag = [&](Expr condition) {
      return graph_.make(Op::select, condition, Graph::one);
    };
    whole_number("inside", "1 inside the domain, else 0", flag(model_.inside.expr));
    whole_number("is_neumann", "1 on the Neumann part of the boundary, else 0",
                 model_.neumann ? flag(model_.neumann->expr) : Graph::zero);
    if (!model_.places_regions()) return;
    // The last region takes the rest, so that a node on the boundary or on a tie has a region.
    int index = static_cast<int>(model_.regions.size()) - 1;
    Expr region = graph_.constant(index);
    while (index-- > 0) {
      const Formula condition = model_.regions[index].condition.value_or(Formula());
      region = graph_.make(Op::select, condition.expr, graph_.constant(index), region);
    }
    whole_number("region", "The number of the region that holds a point", region);
  }

  void solution() {
    by_region("u", "The exact solution", at_point,
              [](const RegionModel& region) { return region.g.derived; });
    by_region("u_x", "du/dx", at_point,
              [](const RegionModel& region) { return region.gradient[0]; });
    by_region("u_y", "du/dy", at_point,
              [](const RegionModel& region) { return region.gradient[1]; });
  }

  /// NAME_in(i, ...) for region i, and NAME(...) for the region that holds the point.
  void by_region(const std::string& name, const std::string& meaning, const Names& reals,
                 Formula (*formula_of)(const RegionModel&)) {
    Routine routine{name + "_in", meaning + ": in region i.", {"i"}, reals};
    const Expr last = formula_of(model_.regions.back()).expr;
    for (std::size_t i = 0; i < model_.regions.size(); ++i) {
      const Expr formula = formula_of(model_.regions[i]).expr;
      if (formula == last) continue;
      routine.branches.push_back({{fmt::format("i == {}", i)}, listing(formula)});
    }
    routine.branches.push_back({.listing = listing(last)});
    write(routine);
    if (!model_.places_regions()) return;
    const Listing forward{{}, {call(name + "_in", call("region", "", at_point), reals)}};
    write(
        {name, "The same in the region that holds the point.", {}, reals, false, {{{}, forward}}});
  }

  /// The formula for a normal that points the other way.
  Expr turned(Expr formula) {
    return rewrite(graph_, {&formula, 1}, graph_, [&](const Node& node) -> std::optional<Expr> {
      const auto variable = static_cast<int>(node.op == Op::variable ? node.value : 0);
      if (variable != variable_nx && variable != variable_ny) return std::nullopt;
      return graph_.negate(graph_.variable(variable));
    })[0];
  }

  void jump(const std::string& name, const std::string& meaning, Datum JumpModel::*datum) {
    const bool of_u = datum == &JumpModel::g_d;
    Routine routine{name, meaning + ".", {"i", "j"}, on_edge};
    const auto add = [&](int i, int j, Expr formula) {
      routine.branches.push_back(
          {{fmt::format("i == {}", i), fmt::format("j == {}", j)}, listing(formula)});
    };
    for (const JumpModel& pair : model_.jumps) {
      const auto& given = (pair.*datum).given;
      if (!given) continue;
      add(pair.first, pair.second, given->expr);
      add(pair.second, pair.first, of_u ? graph_.negate(turned(given->expr)) : turned(given->expr));
    }
    const auto side = [&](const std::string& region) {
      return of_u ? call("u_in", region, at_point) : call("flux_in", region, on_edge);
    };
    if (model_.has_solution()) {
      routine.branches.push_back({.listing = {{}, {side("i") + " - " + side("j")}}});
    } else {
      routine.branches.push_back({.listing = listing(Graph::zero)});
    }
    write(routine);
  }

  const Instance& instance_;
  const Model& model_;
  Graph graph_;
  Dialect dialect_;
  Names variables_;
  std::string text_;
};

}  // namespace

std::string export_code(const Instance& instance, Language language) {
  return Writer(instance, language).file();
}

}  // namespace polyrate
