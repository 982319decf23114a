#include "studies/cli/commands/check_command.hpp"

#include <limits>

#include <fmt/core.h>

#include "reports/text/unicode.hpp"
#include "studies/cli/complain.hpp"
#include "studies/cli/suite_arguments.hpp"
#include "studies/run/preflight.hpp"
#include "studies/run/schedule/memory.hpp"

namespace polyrate {
namespace {

ExitStatus check(const Arguments& arguments) {
  const double memory = memory_budget(arguments, 1);
  const Plan plan = chosen_plan(arguments);
  Workload work(plan);
  for (const std::string& warning : preflight(work, memory, std::numeric_limits<int>::max())) {
    complain("warning: " + warning);
  }

  int width = 0;
  for (const Case& c : work.cases) width = std::max(width, display_width(label_of(c)));
  const auto print_row = [&](std::string_view label, auto r, auto cells, auto unknowns,
                             auto bytes) {
    fmt::print("{:<{}}  {:>6}  {:>10}  {:>10}  {:>8}\n", label, width, r, cells, unknowns, bytes);
  };
  double largest = 0;
  const auto print_case = [&](std::string_view label, const Case& own) {
    const Estimate& size = own.estimate;
    print_row(label, gradient_degree_text(own.scheme), std::llround(size.cells),
              std::llround(size.unknowns), memory_text(size.bytes));
    largest = std::max(largest, size.bytes);
  };
  print_row("case", "r", "cells", "unknowns", "memory");
  for (const Case& c : work.cases) {
    print_case(label_of(c), c);
    if (c.ends_series && !c.references.empty()) {
      print_case("  reference", c.references[0]);
    }
  }
  fmt::print("\n{} is valid. Studies: {}. Cases: {}. The largest needs about {} of {}.\n",
             printable(plan.name), plan.studies.size(), work.cases.size(), memory_text(largest),
             memory_text(memory));
  fmt::print("The sizes of fine meshes are estimated from coarse ones.\n");
  return ExitStatus::passed;
}

}  // namespace

Subcommand check_command() {
  return {"check", "Validate a suite, and show its cases with their sizes", "polyrate check paper",
          suite_options(), check};
}

}  // namespace polyrate
