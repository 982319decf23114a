// Compiles and runs exported code, and compares what it prints with the solver's own fields.

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "core/io/output_file.hpp"
#include "manufactured/problems/registry.hpp"
#include "tests/manufactured/problems/inline_problem.hpp"

namespace polyrate {
namespace {

/// Every operation, awkward names, and formulas that a careless printer would change.
const std::string awkward = R"(
description: "a */ b /* c ??/ \\ \"\"\" \n dé境"
domain: {polygon: [[0, 0], [1, 0], [1, 1], [0.5, 0.8], [0, 1]], where: not (x > 0.9 and y < 0.1)}
parameters: {lambda: 1/3, Lambda: -2, gamma: 1e-7, y1: 3, t1: 1e22, dp: 2, a_b: 1, aB: 4,
  a_name_that_is_far_longer_than_the_sixty_three_characters_of_fortran_1: 5,
  a_name_that_is_far_longer_than_the_sixty_three_characters_of_fortran_2: 6}
helpers:
  near: x < 0.4 or y >= 0.7 and lambda != 2
  long: a_name_that_is_far_longer_than_the_sixty_three_characters_of_fortran_1
  longer: a_name_that_is_far_longer_than_the_sixty_three_characters_of_fortran_2
neumann: x == 0 or near
boundaries:
  - {name: "a */ b", group: wall, where: y < 0.3, type: robin, alpha: lambda*x + ny^2}
  - {where: x > 0.8, type: dirichlet}
regions:
  - name: in
    where: near
    a: [[2 + x^2, lambda*y], [y*lambda, 3]]
    u: 1/3*x^2*-y + (x - 2)^3 + (y - 2)^-2 + 2^-x + (x^2)^y + x^y^2 - (x - y) + Lambda^2*x/(2/3*y)
      + -Lambda*pi*y + 0.1234567890123456*x + gamma*t1*1e-15*y1*dp*x + if(near, long, longer*y)*x
  - name: out
    a: exp(x)
    u: sin(x)*cos(y) + tan(x*y) + asin(x/2) + acos(y/2) + atan(x) + sinh(x)*cosh(y) + tanh(y)
      + asinh(x) + acosh(2 + y) + atanh(x/2) + log(x) + log10(y) + sqrt(x) + erf(x*y) + abs(x - y)^3
      + min(x, y)*max(x, 0.6) + floor(-3*x)*y + atan2(y, x) + sign(y - x)*a_b/aB + e^y
)";

const std::string unknown_solution = R"(
domain: [0, 1, 0, 1]
neumann: y == 1
regions:
  - {name: a, where: x < 0.5, f: 1, g: y, flux: x*ny}
  - {name: b, f: x}
jumps: {between: [b, a], g_d: y + nx, g_n: 2 + x*ny}
)";

const std::string solid = R"(
domain: {polygon: [[0, 0], [1, 0], [1, 1], [0.5, 0.8], [0, 1]], z: [-1, top], where: x + z < 2.5}
parameters: {top: 2}
neumann: z > 1
boundaries: {where: z < -0.3, type: robin, alpha: 1 + x*nz^2}
regions:
  - name: in
    where: x + z < 0.7
    a: [[2 + z^2, y/3, z/5], [y/3, 3, -x/2], [z/5, -x/2, 4 + y]]
    u: exp(x*z)*sin(y - 2*z)
  - {name: out, a: exp(z), u: x*y^2*z^3}
)";

const std::string unknown_in_solid = R"(
domain: [0, 1, 0, 1, 0, 1]
neumann: z == 1
regions:
  - {name: a, where: z < 0.5, f: z, g: y*z, flux: x*nz}
  - {name: b, f: x}
jumps: {between: [b, a], g_d: z + nz, g_n: 2 + x*nz + ny}
)";

struct Call {
  std::string name;
  std::vector<int> regions;
  std::vector<double> reals;
  double expected = 0;
};

std::vector<double> reals_of(const Problem& problem, std::initializer_list<Point> points) {
  std::vector<double> reals;
  for (const Point point : points) {
    for (int axis = 0; axis < problem.dimension(); ++axis) reals.push_back(point[axis]);
  }
  return reals;
}

void add_jumps(const Problem& problem, Point at, Point n, std::vector<Call>& calls) {
  const std::vector ahead = reals_of(problem, {at, n});
  const std::vector back = reals_of(problem, {at, -1 * n});
  const int here = region_at(problem, at);
  for (const Interface& jump : problem.interfaces) {
    if (jump.first != here && jump.second != here) continue;
    const double g_d = value_at(jump.g_d, at, n);
    const double g_n = value_at(jump.g_n, at, n);
    calls.insert(calls.end(), {{"g_d", {jump.first, jump.second}, ahead, g_d},
                               {"g_n", {jump.first, jump.second}, ahead, g_n},
                               {"g_d", {jump.second, jump.first}, back, -g_d},
                               {"g_n", {jump.second, jump.first}, back, g_n}});
  }
}

void add_boundaries(const Problem& problem, Point at, Point n, std::vector<Call>& calls) {
  const std::vector on_edge = reals_of(problem, {at, n});
  const std::vector place = reals_of(problem, {at});
  const int here = region_at(problem, at);
  calls.push_back({"boundary", {}, place, boundary_at(problem, at) + 1.0});
  for (int b = no_boundary; b < std::ssize(problem.boundaries); ++b) {
    const double alpha = b == no_boundary ? 0 : value_at(problem.boundaries[b].alpha, at, n);
    const double data = value_at(problem.boundary_data(b, here), at, n);
    calls.insert(calls.end(),
                 {{"boundary_type", {b + 1}, place, static_cast<double>(problem.type_of(b))},
                  {"boundary_alpha", {b + 1}, on_edge, alpha},
                  {"boundary_data", {b + 1}, on_edge, data},
                  {"boundary_data_in", {b + 1, here}, on_edge, data}});
  }
}

std::vector<Call> calls_of(const Problem& problem) {
  std::mt19937 random(2);
  const Box box = problem.layout.box;
  const int dimension = problem.dimension();
  const Point n = dimension == 2 ? Point{0.6, -0.8} : Point{0.36, -0.8, 0.48};
  std::vector<Call> calls;
  for (int sample = 0; sample < 12; ++sample) {
    Point at;
    for (int axis = 0; axis < dimension; ++axis) {
      at[axis] = std::uniform_real_distribution(box.low[axis], box.high[axis])(random);
    }
    const auto add = [&](const std::string& name, double expected) {
      calls.push_back({name, {}, reals_of(problem, {at}), expected});
    };
    const int i = region_at(problem, at);
    add("inside", i == Layout::outside ? 0 : 1);
    if (i == Layout::outside) continue;
    const Region& region = problem.regions[i];
    add("region", i);
    const std::array entries{"a_xx", "a_xy", "a_yy", "a_xz", "a_yz", "a_zz"};
    for (int c = 0; c < tensor_entries(dimension); ++c) add(entries[c], value_at(region.a, at, c));
    add("f", value_at(region.f, at));
    add("g", value_at(region.g, at));
    add_jumps(problem, at, n, calls);
    if (problem.lists_boundaries()) add_boundaries(problem, at, n, calls);
    if (!problem.boundaries.empty()) {
      add("is_neumann", problem.type_of(boundary_at(problem, at)) == BoundaryType::neumann ? 1 : 0);
      calls.push_back(
          {"flux", {}, reals_of(problem, {at, n}), value_at(region.boundary_flux, at, n)});
    }
    if (problem.exact.empty()) continue;
    add("u", value_at(problem.exact[i].value, at));
    add("u_x", value_at(problem.exact[i].gradient, at, 0));
    add("u_y", value_at(problem.exact[i].gradient, at, 1));
    if (dimension == 3) add("u_z", value_at(problem.exact[i].gradient, at, 2));
  }
  return calls;
}

struct Toolchain {
  std::string name;
  Language language;
  std::string extension;
  std::string head;
  std::string print;  ///< a pattern for the line that prints a call
  std::string tail;
  std::string command;
};

const Toolchain toolchains[] = {
    {"c", Language::c, "c", "#include <stdio.h>\n#include \"problem.c\"\nint main(void) {\n",
     "printf(\"%.17g\\n\", (double){});\n", "}\n",
     "gcc -std=c99 -pedantic -Wall -Wextra -Werror driver.c -lm && ./a.out"},
    {"fortran", Language::fortran, "f90", "use problem\n", "print *, {}\n", "end\n",
     "gfortran -std=f2008 -Wall -Wno-unused-dummy-argument -Werror -fcheck=bounds problem.f90 "
     "driver.f90 && ./a.out"},
    {"python", Language::python, "py", "from problem import *\n", "print({})\n", "",
     "PATH=/usr/bin:$PATH python3 -W error driver.py"},
    {"freefem", Language::freefem, "edp", "include \"problem.edp\"\ncout.precision(17);\n",
     "cout << {} << endl;\n", "", "FreeFem++ -nw -v 0 driver.edp"}};

std::string call_text(const Call& call, Language language) {
  std::string name = call.name;
  if (language == Language::freefem) {
    name = "problem_" + name;
    for (std::size_t at = name.find('_'); at != std::string::npos; at = name.find('_')) {
      name.replace(at, 2, 1, static_cast<char>(std::toupper(name[at + 1])));
    }
  }
  std::string text = name + "(";
  for (const int region : call.regions) text += fmt::format("{}, ", region);
  const std::string kind = language == Language::fortran ? "_dp" : "";
  return fmt::format("{}{}{})", text, fmt::join(call.reals, kind + ", "), kind);
}

void expect_same_values(const Toolchain& tools, const ProblemDefinition& problem) {
  SCOPED_TRACE(problem.name);
  const std::vector<Call> calls = calls_of(problem.instantiate(problem.parameters));
  std::string driver = tools.head;
  for (const Call& call : calls) {
    driver += fmt::format(fmt::runtime(tools.print), call_text(call, tools.language));
  }
  std::string name = std::filesystem::temp_directory_path() / "polyrate-export-XXXXXX";
  const std::filesystem::path folder = mkdtemp(name.data());
  write_file(folder / ("problem." + tools.extension),
             problem.derive(tools.language, problem.parameters));
  write_file(folder / ("driver." + tools.extension), driver + tools.tail);
  const int status =
      std::system(fmt::format("cd '{}' && ({}) > out 2>&1", name, tools.command).c_str());
  std::stringstream output;
  output << std::ifstream(folder / "out").rdbuf();
  std::filesystem::remove_all(folder);
  ASSERT_EQ(status, 0) << output.str();
  for (const Call& call : calls) {
    double value = 0;
    ASSERT_TRUE(output >> value) << output.str();
    EXPECT_NEAR(value, call.expected, 1e-12 * std::max(1.0, std::abs(call.expected)))
        << call_text(call, tools.language);
  }
}

class Export : public ::testing::TestWithParam<int> {};

TEST_P(Export, RunsAndAgreesWithOurValues) {
  const Toolchain& tools = toolchains[GetParam()];
  for (const std::string& keys : {awkward, unknown_solution, solid, unknown_in_solid}) {
    expect_same_values(tools, *inline_problem(keys));
  }
  const std::vector<std::string> few{"kellogg", "line-interface", "flower"};
  for (const std::string& name : tools.language == Language::c ? problem_names() : few) {
    if (!find_problem(name)->is_system()) expect_same_values(tools, *find_problem(name));
  }
}

INSTANTIATE_TEST_SUITE_P(Languages, Export, ::testing::Range(0, 4),
                         [](const auto& test) { return toolchains[test.param].name; });

}  // namespace
}  // namespace polyrate
