#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "reports/tables/census_table.hpp"
#include "reports/text/unicode.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/commands/term_report.hpp"
#include "studies/cli/complain.hpp"
#include "studies/cli/suite_arguments.hpp"
#include "studies/run/preflight.hpp"
#include "studies/run/ranks/splitting.hpp"
#include "studies/run/schedule/memory.hpp"

namespace polyrate {
namespace {

/// Studies that share a problem and a mesh share a block.
void print_census(const Plan& plan, const Preflight& checked) {
  std::vector<MeshCensus> blocks;
  for (const StudyPlan& study : plan.studies) {
    if (!checked.census.contains(&study)) continue;
    for (MeshCensus block : checked.census.at(&study)) {
      block.title = fmt::format("{} on {}", study.problem->name, block.title);
      if (std::find(blocks.begin(), blocks.end(), block) == blocks.end()) blocks.push_back(block);
    }
  }
  if (!blocks.empty()) fmt::print("\n{}", to_text(census_table(blocks)));
}

ExitStatus check(const Arguments& arguments) {
  const double memory = memory_budget(arguments, 1);
  const SystemsOfFile named = systems_named(arguments);
  if (named.stand_alone) {
    report_terms({}, named);
    fmt::print("{} is valid.\n", printable(arguments.text("SUITE")));
    return ExitStatus::passed;
  }
  const Plan plan = chosen_plan(arguments);
  report_terms(plan, named);
  Workload work(plan);
  const int ranks = ranks_per_case(arguments);
  const Preflight checked = preflight(work, memory, std::numeric_limits<int>::max(), ranks);
  for (const std::string& note : notes_on_splitting(work, ranks)) complain("note: " + note);
  for (const std::string& note : checked.notes) complain("note: " + note);
  for (const std::string& warning : checked.warnings) complain("warning: " + warning);

  int width = 0;
  for (const Case& c : work.cases) width = std::max(width, display_width(label_of(c)));
  const auto print_row = [&](std::string_view label, auto r, auto cells, auto unknowns,
                             auto bytes) {
    fmt::print("{:<{}}  {:>6}  {:>10}  {:>10}  {:>8}\n", label, width, r, cells, unknowns, bytes);
  };
  double largest = 0;
  const auto print_case = [&](std::string_view label, const Case& own, int sharing) {
    const Estimate& size = own.estimate;
    const double bytes = estimate_per_rank(own, sharing).bytes;
    print_row(
        label, own.scheme.method.reconstructs ? "-" : gradient_degree_text(own.scheme),
        std::llround(size.cells), std::llround(size.unknowns),
        memory_text(bytes) + (sharing > 1 ? fmt::format(" on each of {} ranks", sharing) : ""));
    largest = std::max(largest, bytes);
  };
  print_row("case", "r", "cells", "unknowns", "memory");
  for (const Case& c : work.cases) {
    print_case(label_of(c), c, is_split(c, ranks) ? ranks : 1);
    if (c.ends_series && !c.references.empty()) {
      print_case("  reference", c.references[0], 1);
    }
  }
  print_census(plan, checked);
  fmt::print("\n{} is valid. Studies: {}. Cases: {}. The largest needs about {} of {}.\n",
             printable(plan.name), plan.studies.size(), work.cases.size(), memory_text(largest),
             memory_text(memory));
  for (const StudyPlan& study : plan.studies) {
    if (!study.auto_levels) continue;
    fmt::print("The study {} adds levels to these, up to {} unknowns a case.\n", study.info.name,
               study.auto_levels->max_dofs);
  }
  fmt::print("The sizes of fine meshes are estimated from coarse ones.\n");
  return ExitStatus::passed;
}

}  // namespace

Subcommand check_command() {
  return {"check", "Validate a suite, show its cases, and weigh the terms of its equations",
          "polyrate check paper", suite_options(), check};
}

}  // namespace polyrate
