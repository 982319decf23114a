#include <filesystem>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/output_file.hpp"
#include "studies/cli/commands/commands.hpp"

namespace polyrate {
namespace {

constexpr std::string_view starter =
    R"(# A polyrate suite. 'polyrate check' shows its cases, 'polyrate run' solves and judges them,
# and 'polyrate list' names the built-in problems and mesh families.
title: A first convergence study

# -div(a grad u) = f. From each region's u, polyrate derives f and the boundary and jump data.
problems:
  slab:
    domain: [-1, 1, -1, 1]        # x0, x1, y0, y1
    parameters: {lambda: 1}       # with their defaults
    regions:                      # the first 'where' that holds wins; the last may omit it
      - name: left
        where: x < 0
        a: lambda                 # a formula, or a symmetric 2 x 2 matrix of formulas
        u: (1 + x)*(1 - y^2)*(1 - x/lambda)
      - name: right
        a: 1
        u: (1 - x)*(1 - y^2)*(1 + lambda*x)

studies:
  - name: contrast                # the name of its files: contrast.csv, contrast.tex
    problem: slab                 # from above, or a built-in one
    parameters: {lambda: [1e-3, 1, 1e3]}   # lists multiply out
    mesh: heptagons               # or {family: heptagons, base: 4}, or {files: [a.msh, b.msh]}
    levels: auto                  # refine until the verdict has settled; or 3..auto, or 2..5
    k: [1, 2]                     # the degree on cells

    # The rest is optional, and shows the defaults.
    max_dofs: 2e6                 # the most unknowns that 'auto' gives a case
    q: k                          # the degree on edges
    r: auto                       # the degree of the weak gradient: or 5, k+3, theory
    errors: [l2_projection, energy]        # also l2, h1, max
    expect: theory                # or {l2_projection: k+1, energy: k}, or none
    tolerance: 0.15               # how far a rate may fall short
)";

ExitStatus write_starter(const Arguments& arguments) {
  const std::string file = arguments.text("FILE", "suite.yaml");
  if (file.empty()) throw InputError("the file's name is empty");
  if (file == "-") {
    fmt::print("{}", starter);
    return ExitStatus::passed;
  }
  std::error_code absent;
  if (std::filesystem::exists(std::filesystem::symlink_status(file, absent))) {
    throw InputError({file}, "this already exists, and is left as it is. Give another name.");
  }
  write_file(file, starter);
  fmt::print("Wrote {0}. Run it with: polyrate run {0}\n", file);
  return ExitStatus::passed;
}

}  // namespace

Subcommand init_command() {
  return {"init",
          "Write a commented starter suite",
          "polyrate init study.yaml",
          {{"FILE", Option::Kind::value, "",
            "The new file (default suite.yaml), or - for standard output"}},
          write_starter};
}

}  // namespace polyrate
