#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/languages/dialect.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

std::string julia_routine(const Routine& routine) {
  const auto entries = [&](const std::vector<std::string>& all) {
    const std::string list = fmt::format("[{}]", fmt::join(all, ",\n"));
    if (routine.extents.size() == 1) return hanging_lines("return " + list, 8);
    // Julia's first index runs fastest.
    std::vector<int> axes(routine.extents.size());
    std::iota(axes.rbegin(), axes.rend(), 1);
    return hanging_lines(fmt::format(
        "return permutedims(reshape(\n{}, {}), ({}))", list,
        fmt::join(routine.extents.rbegin(), routine.extents.rend(), ", "), fmt::join(axes, ", ")));
  };
  const Statements statements{"    ",
                              " && ",
                              "if {}",
                              "end",
                              "{} = {}",
                              "{} = {}",
                              routine.returns_integer ? "return round(Int, {})" : "return {}",
                              "",
                              entries};
  return fmt::format("\n# {}\nfunction {}\n{}end\n", routine.comment, plain_call(routine),
                     routine_body(routine, statements, 1));
}

}  // namespace

Dialect julia_dialect() {
  return {.notation = julia_notation(),
          .comment = "# {}",
          .prologue = "\nmodule Problem\n\n",
          .parameter = "const {} = {}",
          .interlude = "\nerf(x) = ccall((:erf, Base.Math.libm), Float64, (Float64,), x)\n",
          .epilogue = "\nend # module\n",
          .write = julia_routine};
}

}  // namespace polyrate
