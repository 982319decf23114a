#include "manufactured/export/code.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "manufactured/export/languages/dialect.hpp"
#include "manufactured/export/one_line.hpp"
#include "manufactured/formula/singular/guards.hpp"

namespace polyrate {
namespace {

using Names = std::vector<std::string>;

/// The user's names if they are free in every language and from our own, else x1, x2 and x3.
Names coordinate_names(Names names) {
  const std::set<std::string> free{"x",   "y",   "z",     "r",  "s",   "rho",
                                   "phi", "psi", "theta", "xi", "eta", "zeta"};
  if (std::all_of(names.begin(), names.end(), [&](auto& name) { return free.contains(name); })) {
    return names;
  }
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = fmt::format("x{}", i + 1);
  return names;
}

/// Short, and distinct even where case does not count.
Names variable_names(const ExportedProblem& problem, const Dialect& dialect) {
  Names names(first_parameter);
  const Names coordinates = coordinate_names(problem.coordinates);
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    names[variable_x + i] = coordinates[i];
    names[variable_nx + i] = "n" + coordinates[i];
  }
  names[variable_t] = "t";
  std::set<std::string> taken;
  for (const Parameter& parameter : problem.parameters) {
    const std::string stem = parameter.name.substr(0, 24);
    std::string name = dialect.parameter_name(stem);
    for (int copy = 2; !taken.insert(lower_case(name)).second; ++copy) {
      name = dialect.parameter_name(fmt::format("{}_{}", stem, copy));
    }
    names.push_back(name);
  }
  return names;
}

class Writer {
 public:
  Writer(ExportedProblem& problem, Language language)
      : problem_(problem),
        dialect_(dialect_of(language)),
        variables_(variable_names(problem, dialect_)) {}

  std::string file() {
    head();
    for (const ExportedFunction& function : problem_.functions) {
      const std::string name = free_name(function);
      if (function.by_region) {
        write(function, name + "_in", function.meaning + ": in region i.");
        if (problem_.conditions) write_anywhere(function, name);
      } else {
        write(function, name, function.meaning + ".");
      }
    }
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
    for (const std::string& remark : problem_.remarks) comment(remark);
    text_ += dialect_.prologue;
    for (std::size_t i = 0; i < problem_.parameters.size(); ++i) {
      const Expr value = problem_.graph.constant(problem_.parameters[i].value);
      text_ += fmt::format(fmt::runtime(dialect_.parameter), variables_[first_parameter + i],
                           listing({&value, 1}).results[0]);
      text_ += "\n";
    }
    text_ += dialect_.interlude;
  }

  /// The function's name, cut to a length that Fortran takes, with _v2 if the language could not
  /// tell it from an earlier one.
  std::string free_name(const ExportedFunction& function) {
    const std::string stem = function.name.substr(0, 40);
    const bool split = dialect_.group != nullptr && !function.extents.empty();
    const std::size_t parts = split ? function.cases[0].entries.size() : 0;
    for (int copy = 1;; ++copy) {
      std::string name = copy == 1 ? stem : fmt::format("{}_v{}", stem, copy);
      Names all;
      for (const std::string& form : {name, name + "_in"}) {
        all.push_back(dialect_.routine_name(form));
        for (std::size_t c = 0; c < parts; ++c) {
          all.push_back(dialect_.routine_name(form + component_suffix(function.extents, c)));
        }
      }
      for (std::string& each : all) each = dialect_.ignores_case ? lower_case(each) : each;
      if (std::any_of(all.begin(), all.end(), [&](auto& each) { return taken_.contains(each); })) {
        continue;
      }
      taken_.insert(all.begin(), all.end());
      return name;
    }
  }

  Listing listing(std::span<const Expr> formulas) {
    const std::vector<Expr> safe = guarded(problem_.graph, formulas);
    return list_formulas(problem_.graph, safe, dialect_.notation, variables_);
  }

  /// With no branches yet.
  [[nodiscard]] Routine routine_of(const ExportedFunction& function, const std::string& name,
                                   const std::string& comment = "") const {
    const auto names = [&](int first) {
      return Names(&variables_[first], &variables_[first + problem_.coordinates.size()]);
    };
    return {.name = dialect_.routine_name(name),
            .comment = comment,
            .integers = function.integers,
            .point = names(variable_x),
            .of_time = function.of_time,
            .normal = function.of_normal ? names(variable_nx) : Names(),
            .returns_integer = function.whole,
            .extents = function.extents};
  }

  /// A call of the function with this text for its last whole argument.
  [[nodiscard]] std::string call(const ExportedFunction& function, const std::string& name,
                                 const std::string& last) const {
    Routine callee = routine_of(function, name);
    if (!last.empty()) callee.integers.back() = last;
    return dialect_.call(callee);
  }

  /// Writes the function whole, or a routine for each component where the language wants that.
  /// @param write_part takes the function or a scalar part of it, and the suffix for its name
  void by_parts(const ExportedFunction& function, const std::string& name, const auto& write_part) {
    if (dialect_.group == nullptr || function.extents.empty()) return write_part(function, "");
    Names calls;
    for (std::size_t c = 0; c < function.cases[0].entries.size(); ++c) {
      ExportedFunction part = function;
      part.extents = {};
      for (auto& each : part.cases) each.entries = {each.entries[c]};
      const std::string suffix = component_suffix(function.extents, c);
      write_part(part, suffix);
      calls.push_back(call(part, name + suffix, ""));
    }
    text_ += dialect_.group(routine_of(function, name), calls);
  }

  void write(const ExportedFunction& function, const std::string& name,
             const std::string& comment) {
    by_parts(function, name, [&](const ExportedFunction& part, const std::string& suffix) {
      Routine routine = routine_of(part, name + suffix, comment);
      for (const ExportedFunction::Case& each : part.cases) {
        Branch& branch = routine.branches.emplace_back(Branch{.listing = listing(each.entries)});
        for (std::size_t i = 0; i < each.when.size(); ++i) {
          if (each.when[i] == ExportedFunction::any) continue;
          branch.tests.push_back(fmt::format("{} == {}", part.integers[i], each.when[i]));
        }
      }
      if (!part.jump_of.empty()) {
        const auto side = [&](const std::string& region) {
          return call(problem_.function(part.jump_of), part.jump_of + "_in", region);
        };
        routine.branches.push_back({.listing = {{}, {side("i") + " - " + side("j")}}});
      }
      text_ += dialect_.write(routine);
    });
  }

  void write_anywhere(const ExportedFunction& function, const std::string& name) {
    const std::string comment = "The same in the region that holds the point.";
    if (!dialect_.branches_on_points || function.of_time != problem_.transient) {
      return write(problem_.anywhere(function), name, comment);
    }
    ExportedFunction outer = function;
    outer.integers.pop_back();
    const std::string region = call(problem_.function("region"), "region", "");
    by_parts(outer, name, [&](ExportedFunction part, const std::string& suffix) {
      Routine routine = routine_of(part, name + suffix, comment);
      part.integers = function.integers;
      const Listing forward{{}, {call(part, name + "_in" + suffix, region)}};
      routine.branches.push_back({.listing = forward, .forwards = true});
      text_ += dialect_.write(routine);
    });
  }

  ExportedProblem& problem_;
  Dialect dialect_;
  Names variables_;
  std::set<std::string> taken_;
  std::string text_;
};

}  // namespace

std::string export_code(ExportedProblem problem, Language language) {
  if (language == Language::muparser) return one_line_file(std::move(problem));
  problem.add_limits();
  return Writer(problem, language).file();
}

}  // namespace polyrate
