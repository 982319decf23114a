#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/languages/dialect.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

std::string fortran_declarations(const Routine& routine) {
  std::string text;
  if (!routine.integers.empty()) {
    text += fmt::format("    integer, intent(in) :: {}\n", fmt::join(routine.integers, ", "));
  }
  text += fmt::format(
      "    real(dp), intent(in) :: {}\n    {} :: v{}\n", fmt::join(routine.reals(), ", "),
      routine.returns_integer ? "integer" : "real(dp)",
      routine.extents.empty() ? "" : fmt::format("({})", fmt::join(routine.extents, ", ")));
  for (const bool conditions : {false, true}) {
    std::ptrdiff_t most = 0;
    for (const Branch& branch : routine.branches) {
      const auto& steps = branch.listing.steps;
      most = std::max(most, std::count_if(steps.begin(), steps.end(), [&](const Assignment& step) {
                        return step.is_condition == conditions;
                      }));
    }
    if (most == 0) continue;
    text += fmt::format("    {}({})\n", conditions ? "logical :: c" : "real(dp) :: w", most);
  }
  return text;
}

std::string fortran_routine(const Routine& routine) {
  const auto entries = [&](std::vector<std::string> lines) {
    for (std::size_t c = 0; c < lines.size(); ++c) {
      std::vector<int> indices = indices_of(routine.extents, c);
      for (int& index : indices) ++index;
      lines[c] = fmt::format("v({}) = {}", fmt::join(indices, ", "), lines[c]);
    }
    return lines;
  };
  const Statements statements{"  ",
                              " .and. ",
                              "if ({}) then",
                              "end if",
                              "{} = {}",
                              "{} = {}",
                              routine.returns_integer ? "v = nint({})" : "v = {}",
                              "return",
                              entries};
  return fmt::format("\n  ! {}\n  {} function {} result(v)\n{}{}  end function {}\n",
                     routine.comment, routine.extents.empty() ? "elemental" : "pure",
                     plain_call(routine), fortran_declarations(routine),
                     routine_body(routine, statements, 2), routine.name);
}

}  // namespace

Dialect fortran_dialect() {
  return {
      .notation = fortran_notation(),
      .comment = "! {}",
      .prologue = "\nmodule problem\n  implicit none\n  integer, parameter :: dp = kind(1.0d0)\n",
      .parameter = "  real(dp) :: {} = {}",
      .interlude = "\ncontains\n",
      .epilogue = "\nend module problem\n",
      .write = fortran_routine,
      .ignores_case = true};
}

}  // namespace polyrate
