#include <fmt/format.h>
#include <gtest/gtest.h>

#include "manufactured/problems/registry.hpp"
#include "tests/manufactured/problems/inline_problem.hpp"
#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

const std::string square = "domain: [-1, 1, -1, 1]\n";

TEST(Registry, EveryProblemIsDescribedAndPassesItsChecks) {
  EXPECT_GE(problems().size(), 17);
  for (const auto& problem : problems()) {
    EXPECT_FALSE(problem->description.empty()) << problem->name;
    Parameters parameters = problem->parameters;
    EXPECT_NO_THROW(problem->check(parameters)) << problem->name;
    for (Parameter& parameter : parameters) {
      if (parameter.name != "lambda") continue;
      for (const double contrast : {1e-12, 1e-3, 1e3, 1e12}) {
        parameter.value = contrast;
        EXPECT_NO_THROW(problem->check(parameters)) << problem->name << contrast;
      }
    }
  }
}

TEST(Registry, NamesTheNearestProblemAndRefusesATakenName) {
  EXPECT_TRUE(refuses([] { return find_problem("kelog"); }, {"Did you mean 'kellogg'"}));
  EXPECT_TRUE(refuses([] { register_problem({.name = "sine"}); }, {"already", "sine"}));
}

// The sources as printed in section 7 of Wang and Zhang, arXiv:2512.18905.
TEST(Builtins, TheSourcesOfThePaperAreThoseThatItPrints) {
  for (const double l : {1e-3, 1.0, 1e3}) {
    const Problem line = find_problem("line-interface")->instantiate({{"lambda", l}});
    const Problem inclusion = find_problem("square-inclusion")->instantiate({{"lambda", l}});
    for (const Point at : {Point{0.1, -0.2}, Point{-0.7, 0.4}, Point{0.9, 0.8}}) {
      const double x = at.x;
      const double xx = x * x;
      const double yy = at.y * at.y;
      const double printed = x < 0 ? -2 * xx + (2 * l - 2) * x - 2 * yy + 2 * l + 2
                                   : (-2 * xx - 2 * yy + 2 * x + 2) * l - 2 * x + 2;
      EXPECT_NEAR(value_at(line.regions[region_at(line, at)].f, at), printed, 1e-14 * (1 + l));
      EXPECT_NEAR(value_at(inclusion.regions[region_at(inclusion, at)].f, at),
                  -4 * (243 * xx * xx * yy + 243 * xx * yy * yy - 45 * xx * xx - 540 * xx * yy -
                        45 * yy * yy + 77 * xx + 77 * yy - 10),
                  1e-12);
    }
  }
}

TEST(Builtins, KelloggIsContinuousOnTheAxesWithRoundOffEitherSide) {
  const auto kellogg = find_problem("kellogg");
  const Parameters rough{{"gamma", 0.1}, {"sigma", -14.92256510455152}, {"R", 161.4476387975881}};
  for (const Parameters& parameters : {kellogg->parameters, rough}) {
    kellogg->check(parameters);
    const Problem problem = kellogg->instantiate(parameters);
    for (const double off : {-1e-17, -0.0, 0.0, 1e-17}) {
      const std::array<Point, 4> axes{{{off, 0.5}, {-0.5, off}, {off, -0.5}, {0.5, off}}};
      for (int i = 0; i < 4; ++i) {
        EXPECT_NEAR(value_at(problem.exact[i].value, axes[i]),
                    value_at(problem.exact[(i + 1) % 4].value, axes[i]), 1e-14);
      }
    }
    EXPECT_EQ(kellogg->expected_order(Norm::energy, 2, parameters), parameters[0].value);
    EXPECT_EQ(kellogg->expected_order(Norm::l2, 2, parameters), 2 * parameters[0].value);
  }
  Parameters mixed = kellogg->parameters;
  mixed[0].value = 0.1;
  EXPECT_TRUE(refuses([&] { kellogg->check(mixed); }, {"between 'ne' and 'nw'", "gamma = 0.1"}));
}

TEST(Builtins, LShapeVanishesOnBothSidesOfItsCorner) {
  const Problem problem = find_problem("l-shape")->instantiate({});
  for (const double off : {-1e-17, -0.0, 0.0, 1e-17}) {
    EXPECT_NEAR(value_at(problem.regions[0].g, {0.5, off}), 0, 1e-15);
    EXPECT_NEAR(value_at(problem.regions[0].g, {off, -0.5}), 0, 1e-15);
    EXPECT_NEAR(value_at(problem.regions[0].g, {-1, off}), std::sqrt(0.75), 1e-15);
  }
  EXPECT_EQ(region_at(problem, {0.5, -0.5}), Layout::outside);
  EXPECT_EQ(region_at(problem, {-0.5, 0}), 0);
}

TEST(Instantiate, DerivesJumpsFromFirstToSecondAndDropsThoseThatVanish) {
  const Problem problem = checked(square + R"(regions:
  - {where: x < 0, a: [[2, 1], [1, 3]], u: x + 2*y}
  - {where: y < 0, a: 5, u: x + 2*y}
  - {a: 5, u: 2*y + x})");
  ASSERT_EQ(problem.interfaces.size(), 2);
  const Interface& jump = problem.interfaces[0];
  EXPECT_FALSE(jump.g_d);
  EXPECT_EQ(std::pair(jump.first, jump.second), std::pair(0, 1));
  EXPECT_DOUBLE_EQ(value_at(jump.g_n, {0, -0.5}, {0.6, 0.8}), 0.6 * (4 - 5) + 0.8 * (7 - 10));
  EXPECT_EQ(problem.regions[0].constant_a.value_or(Tensor()).xy, 1);
}

TEST(Instantiate, TakesTheDataOfAProblemWithNoSolution) {
  const Problem problem = checked(square + R"(neumann: y == 1
regions:
  - {name: left, where: x < 0, f: 1, g: y, flux: 3*ny}
  - {name: right, a: 2 + x, f: x}
jumps: {between: [right, left], g_n: y*nx})");
  EXPECT_TRUE(problem.exact.empty());
  EXPECT_FALSE(problem.regions[1].constant_a);
  EXPECT_EQ(value_at(problem.regions[1].g, {1, 0.5}), 0);
  EXPECT_EQ(value_at(problem.regions[0].boundary_flux, {-0.5, 1}, {0, 1}), 3);
  EXPECT_EQ(boundary_at(problem, {-0.5, 1}), 0);
  ASSERT_EQ(problem.interfaces.size(), 1);
  EXPECT_EQ(problem.interfaces[0].first, 1);
  EXPECT_EQ(value_at(problem.interfaces[0].g_n, {0, 0.5}, {-1, 0}), -0.5);
}

TEST(Instantiate, TheLayoutsIdentityFollowsTheGeometryAlone) {
  const auto identity = [](double lambda, double radius) {
    return find_problem("circle")
        ->instantiate({{"lambda", lambda}, {"radius", radius}})
        .layout.identity;
  };
  EXPECT_EQ(identity(1, 0.5), identity(1e3, 0.5));
  EXPECT_NE(identity(1, 0.5), identity(1, 0.5 + 1e-15));
}

TEST(Instantiate, RegionsThatOnlyAMeshPlacesAreNowhereWithoutOne) {
  const Problem problem = checked(square + "regions: [{group: 7, u: x}, {group: steel, u: y}]");
  EXPECT_EQ(problem.layout.regions[1].group, "steel");
  EXPECT_EQ(region_at(problem, {0, 0}), Layout::uncovered);
  EXPECT_TRUE(refused(square + "regions: [{group: 7, u: x^2, f: 2}, {u: y}]", {"u gives -2"}));
}

TEST(Fields, AreFiniteOnlyAtALimitASingularPointOrTheEdgeOfDefinition) {
  const auto at_origin = [](const std::string& u, const std::string& more, double x) {
    const auto definition = inline_problem(fmt::format("{}{}regions:\n  u: {}", square, more, u));
    return value_at(definition->instantiate({}).exact[0].value, {x, 0});
  };
  const std::string declared = "singular_points: [0, 0]\n";
  EXPECT_NEAR(at_origin("(x^2 + y^2)*log(x^2 + y^2)", declared, 0), 0, 1e-20);
  EXPECT_NEAR(at_origin("x^1.5", "", -1e-17), 0, 1e-20);
  EXPECT_NEAR(at_origin("x*log(x)", "", 0), 0, 1e-12);
  EXPECT_EQ(at_origin("(1 - cos(x))/x^2", "", 0), 0.5);
  for (const char* u : {"1/x", "log(x)", "(1 - cos(x))/x^3", "x/abs(x)", "sqrt(x - 1e-9)"}) {
    EXPECT_TRUE(refuses([&] { at_origin(u, "", 0); }, {"p.yaml:3:6:", "(x, y) = (0, 0)"})) << u;
  }
  EXPECT_TRUE(refuses([&] { at_origin("log(x)", "", -1e-17); }, {"not finite"}));
}

TEST(Orders, AreCappedByTheRegularityOrDeclared) {
  const auto problem = inline_problem(square + R"(parameters: {s: 1.5, k: 100}
regularity: s
orders: {h1: k - s}
regions: {u: x})");
  const auto order = [&](Norm norm, int k) {
    return problem->expected_order(norm, k, problem->parameters);
  };
  EXPECT_EQ(order(Norm::energy, 1), 1);
  EXPECT_EQ(order(Norm::l2, 1), 2);
  EXPECT_EQ(order(Norm::energy, 3), 1.5);
  EXPECT_EQ(order(Norm::l2_projection, 3), 2.5);
  EXPECT_EQ(order(Norm::max, 3), 1.5);
  EXPECT_EQ(order(Norm::h1, 4), 2.5);
  EXPECT_TRUE(refused(square + "regularity: 0\nregions: {u: x}", {"s > 0"}));
}

TEST(Reader, ReportsAllMistakesAtOnce) {
  EXPECT_TRUE(refused(R"(domain: [0, x, 0, 1]
parameters: {pi: 3, c: [1, 2]}
helpers: {w: 2x, c: 1}
region: []
regions:
  - {name: a, u: w + z, a: [1, 2]}
  - {name: a, where: y, f: nx, flux: 1}
jumps: [{between: [a, b], g_d: 1}])",
                      {"1:13: the box may use parameters", "2:14: 'pi' has a fixed", "one default",
                       "3:15: an operator", "3:18: 'c' is already", "Did you mean 'regions'",
                       "6:22: unknown symbol 'z'", "a matrix", "needs a 'where'", "earlier one",
                       "7:22: expected a condition", "cannot use the normal", "or in none",
                       "no 'neumann'", "unknown region 'b'"}));
  EXPECT_TRUE(refused("description: x", {"'domain' is missing", "'regions' is missing"}));
  EXPECT_TRUE(refused(square + "regions: [x, {a: 1}]", {"2:11:", "needs its solution"}));
}

TEST(Reader, RefusesALargeHelperThatManyRegionsUse) {
  std::string keys = square + "helpers:\n  w: x";
  for (int i = 0; i < 2000; ++i) keys += "+y";
  keys += "\nregions:\n";
  for (int i = 0; i < 400; ++i) keys += "  - {where: x < 0, u: w}\n";
  EXPECT_TRUE(refused(keys, {"limit of 500000 operations"}));
}

TEST(SelfCheck, CatchesOnePartInAMillionInEachDatum) {
  const auto keys = [](const std::array<double, 5>& off) {
    return fmt::format(R"(domain: {{box: [-1, 1, -1, 1], where: x^2 + y^2 < 1}}
neumann: y > 0
helpers:
  rr: x^2 + y^2
regions:
  - {{name: in, where: rr < 1/4, a: 1e6, u: exp(rr), f: -4e6*(1 + rr)*exp(rr)*{}}}
  - {{name: out, u: rr, g: {}, flux: 2*{}}}
jumps: {{between: [out, in], g_d: (1/4 - exp(1/4))*{}, g_n: (1e6*exp(1/4) - 1)*{}}})",
                       off[0], off[1], off[2], off[3], off[4]);
  };
  EXPECT_NO_THROW(checked(keys({1, 1, 1, 1, 1})));
  const std::array labels{": f of", ": g of", ": flux of", ": g_d between", ": g_n between"};
  for (int i = 0; i < 5; ++i) {
    std::array<double, 5> off{1, 1, 1, 1, 1};
    off[i] += 1e-6;
    EXPECT_TRUE(refused(keys(off), {labels[i], "at (x, y) = (", "but u gives"}));
  }
}

TEST(SelfCheck, IsNotAlarmedByCancellationOrScale) {
  const std::array<const char*, 3> cases[] = {
      {"[-1, 1, -1, 1]", "exp(20*x)*sin(20*y)", "0"},
      {"[1, 2, 1, 2]", "log(x^2 + y^2)", "0"},
      {"[-1, 1, -1, 1]", "tanh(300*x)", "180000*tanh(300*x)/cosh(300*x)^2"},
      {"[-1, 1, -1, 1]", "exp(-900*x^2)", "(1800 - 3240000*x^2)*exp(-450*x^2)^2"},
      {"[999, 1001, 0, 1]", "(x - 1000)^6", "-30*(x^4 - 4e3*x^3 + 6e6*x^2 - 4e9*x + 1e12)"},
      {"[0, 1e-9, 0, 1e-9]", "sin(1e9*x)", "1e18*cos(1e9*x - pi/2)"}};
  for (const auto& [box, u, f] : cases) {
    EXPECT_NO_THROW(checked(fmt::format("domain: {}\nregions: {{u: {}, f: {}}}", box, u, f))) << u;
  }
  EXPECT_TRUE(refused(square + "regions: {u: 1e-30*x^2, f: -2.000002e-30}", {"u gives -2e-30"}));
}

TEST(SelfCheck, NeedsASymmetricPositiveDefiniteCoefficient) {
  const auto with = [](const std::string& a) { return square + "regions: {u: x, a: " + a + "}"; };
  EXPECT_TRUE(refused(with("0"), {"2:20:", "must be positive"}));
  EXPECT_TRUE(refused(with("x + 0.9"), {"at (x, y) = (-0.9", "must be positive"}));
  EXPECT_TRUE(refused(with("[[1, 2], [2, 1]]"), {"positive definite"}));
  EXPECT_TRUE(refused(with("[[2, x], [y, 2]]"), {"not symmetric"}));
  EXPECT_TRUE(refused(square + "regions: [{where: x < 0, u: x, a: -1}, {u: x, a: -2}]",
                      {"is -1", "is -2"}));
  EXPECT_NO_THROW(checked(with("[[1e-200, x/1e201], [1e-201*x, 1e-200]]")));
}

TEST(SelfCheck, FindsAThinGapBetweenRegionsButNotATie) {
  const auto with = [](const std::string& edge) {
    return square + "regions: [{where: x < 0, u: x}, {where: x > " + edge + ", u: y}]";
  };
  EXPECT_NO_THROW(checked(with("0")));
  EXPECT_TRUE(refused(with("1e-6"), {"no region covers the point"}));
  EXPECT_TRUE(refused(with("1e-6") + "\nregularity: -1", {"covers", "s > 0"}));
}

TEST(SelfCheck, NeedsFormulasFiniteInTheirOwnRegionOnly) {
  EXPECT_NO_THROW(checked(square + "regions: [{where: x > 0, u: x^2.5}, {u: (-x)^2.5}]"));
  EXPECT_TRUE(refused(square + "regions: {u: x^2.5}", {"2:14: u of region", "not finite at"}));
  EXPECT_TRUE(refused(square + "regions: {u: log(1 - x)}", {"(x, y) = (1, "}));
  EXPECT_TRUE(refused(square + "regions: [{where: log(x) < 0, u: x}, {u: y}]", {"'where'"}));
  EXPECT_TRUE(refused(square + "parameters: {c: 0}\nregions: {u: x/c}", {"with c = 0"}));
}

TEST(SelfCheck, RefusesGeometryThatCannotBeMeant) {
  const std::string one = "\nregions: {u: x}";
  EXPECT_TRUE(refused("domain: [0, 0, 1, 1]" + one, {"x0 < x1"}));
  EXPECT_TRUE(refused("domain: {polygon: [[0, 0], [2, 1], [2, 0], [0, 2]]}" + one, {"crosses"}));
  EXPECT_NO_THROW(checked("domain: {polygon: [[0, 0], [0, 1], [1, 0], [0, 0]]}" + one));
  EXPECT_TRUE(refused("domain: {box: [0, 1, 0, 1], where: x > 2}" + one, {"holds nowhere"}));
  EXPECT_NO_THROW(checked(square + R"(regions:
  [{name: speck, where: x^2 + y^2 < 1e-10, f: 1}, {name: rest, f: 1}]
jumps: {between: [speck, rest], g_d: 1})"));
  EXPECT_TRUE(refused(square + R"(regions:
  [{name: a, where: x < 0, f: 1}, {where: x < 0.5, f: 1}, {name: c, f: 1}]
jumps: {between: [a, c], g_d: 1})",
                      {"'a' and 'c' do not meet"}));
}

}  // namespace
}  // namespace polyrate
