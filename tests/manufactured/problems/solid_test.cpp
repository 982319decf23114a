// Diffusion problems in three dimensions: what is read, what is derived and what is refused.

#include <numbers>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "manufactured/problems/registry.hpp"
#include "tests/manufactured/problems/inline_problem.hpp"

namespace polyrate {
namespace {

const std::string cube = "domain: [-1, 1, -1, 1, -1, 1]\n";

TEST(Solids, ZAndNzAreFreeNamesInThePlaneAlone) {
  const std::string keys = "parameters: {z: 3}\nhelpers: {nz: z*y}\nregions: {u: x + nz}";
  const Problem plane = checked("domain: [0, 1, 0, 1]\n" + keys);
  EXPECT_EQ(plane.dimension(), 2);
  EXPECT_EQ(value_at(plane.exact[0].value, {1, 2, 100}), 7);
  EXPECT_TRUE(refused(cube + keys, {"'z' has a fixed meaning", "'nz' has a fixed meaning"}));
}

TEST(Solids, DeriveTheSourceTheFluxAndTheJumpsFromAFullTensor) {
  const Problem problem = checked(cube + R"(neumann: z == 1
regions:
  - {where: z < 0, a: [[4, 1, 2], [1, 5, 3], [2, 3, 6]], u: x*y + 10*x*z + 100*y*z + 1000*z^2}
  - {a: 2, u: z})");
  ASSERT_EQ(problem.dimension(), 3);
  const Region& low = problem.regions[0];
  const Tensor a = low.constant_a.value_or(Tensor());
  const std::array<double, 6> entries{4, 1, 5, 2, 3, 6};
  EXPECT_EQ((std::array{a.xx, a.xy, a.yy, a.xz, a.yz, a.zz}), entries);
  for (int c = 0; c < 6; ++c) EXPECT_EQ(value_at(low.a, {}, c), entries[c]);
  const Point at{1, -1, -0.5};
  const Point gradient{-6, -49, -1090};
  for (int c = 0; c < 3; ++c) EXPECT_EQ(value_at(problem.exact[0].gradient, at, c), gradient[c]);
  EXPECT_EQ(value_at(low.f, at), -2 * (1 + 10 * 2 + 100 * 3 + 1000 * 6));
  const Point n{0.36, -0.8, 0.48};
  EXPECT_DOUBLE_EQ(value_at(low.boundary_flux, at, n), dot(a * gradient, n));
  ASSERT_EQ(problem.interfaces.size(), 1);
  EXPECT_DOUBLE_EQ(value_at(problem.interfaces[0].g_n, at, n), dot(a * gradient, n) - 2 * n.z);
  EXPECT_EQ(value_at(problem.interfaces[0].g_d, at, n), 294.5);
  EXPECT_EQ(boundary_at(problem, {0, 0, 1}), 0);
  EXPECT_EQ(boundary_at(problem, {0, 1, 0}), no_boundary);
}

TEST(Solids, JudgeABoundaryWithinRoundOffAlongEachAxis) {
  for (const char* axis : {"x", "y", "z"}) {
    const Problem problem =
        checked(fmt::format("{}neumann: {} - 1 == 0\nregions: {{u: x}}", cube, axis));
    for (const double off : {2e-16, 1e-9}) {
      Point at;
      at[*axis - 'x'] = 1 - off;
      EXPECT_EQ(boundary_at(problem, at), off < 1e-15 ? 0 : no_boundary) << axis;
    }
  }
}

TEST(Solids, AreBoxesPrismsOrTheirParts) {
  const Problem prism = checked(R"(parameters: {top: 3}
domain: {polygon: [[0, 0], [2, 0], [0, 1]], z: [1, top], where: x + z < 4}
regions: {u: z})");
  EXPECT_EQ(prism.layout.box.low, (Point{0, 0, 1}));
  EXPECT_EQ(prism.layout.box.high, (Point{2, 1, 3}));
  EXPECT_EQ(region_at(prism, {0.5, 0.5, 2}), 0);
  for (const Point out : {Point{1.5, 0.5, 2}, {0.5, 0.5, 0.9}, {0.5, 0.5, 3.1}, {1.5, 0.1, 2.9}}) {
    EXPECT_EQ(region_at(prism, out), Layout::outside);
  }
  const auto identity = [](const std::string& box) {
    return checked("domain: " + box + "\nregions: {u: x}").layout.identity;
  };
  EXPECT_NE(identity("[0, 1, 0, 1]"), identity("[0, 1, 0, 1, 0, 1]"));
  EXPECT_NE(identity("[0, 1, 0, 1, 0, 2]"), identity("[0, 1, 0, 1, 0, 1]"));
}

TEST(Solids, NameWhatHasTheWrongShape) {
  const std::string one = "\nregions: {u: x}";
  EXPECT_TRUE(refused(cube + "regions: {u: x, a: [[2, 1], [1, 2]]}",
                      {"2:20:", "is 2 x 2, but the domain has three dimensions"}));
  EXPECT_TRUE(refused("domain: [0, 1, 0, 1]\nregions: {u: x, a: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}",
                      {"is 3 x 3, but the domain has two dimensions"}));
  EXPECT_TRUE(refused(cube + "singular_points: [[0, 0]]" + one, {"must be a list [x, y, z]"}));
  EXPECT_TRUE(refused("domain: [0, 1, 0, 1, 0]" + one, {"[x0, x1, y0, y1, z0, z1]"}));
  EXPECT_TRUE(refused("domain: [0, 1, 0, 1, 1, 1]" + one, {"no usable volume", "z0 < z1"}));
  EXPECT_TRUE(refused("domain: [0, 1, 0, 1, 0, z]" + one, {"not x, y or z"}));
  EXPECT_TRUE(refused("domain: {box: [0, 1, 0, 1], z: [0, 1]}" + one, {"'z' goes with 'polygon'"}));
  EXPECT_TRUE(refused(cube + "regions: {u: nz}", {"cannot use the normal (nx, ny, nz)"}));
}

TEST(Solids, NeedASymmetricPositiveDefiniteCoefficient) {
  const auto with = [](const std::string& a) { return cube + "regions: {u: x, a: " + a + "}"; };
  EXPECT_TRUE(refused(with("z + 0.9"), {"at (x, y, z) = (", "must be positive."}));
  // Each 2 x 2 minor is positive.
  EXPECT_TRUE(refused(with("[[1, -0.6, -0.6], [-0.6, 1, -0.6], [-0.6, -0.6, 1]]"),
                      {"is [[1, -0.6, -0.6], [-0.6, 1, -0.6], [-0.6, -0.6, 1]]", "definite"}));
  EXPECT_TRUE(refused(with("[[1, 0, 0], [0, 1, 0], [0, 0, 0]]"), {"positive definite"}));
  EXPECT_TRUE(refused(with("[[2, 0, 1], [0, 2, 0], [0, 0, 2]]"), {"symmetric: zx", "xz is 1"}));
  EXPECT_TRUE(refused(with("[[2, 0, 0], [0, 2, z], [0, y, 2]]"), {"symmetric: zy"}));
}

TEST(Solids, CatchOnePartInAMillionInEachDatum) {
  const auto keys = [](const std::array<double, 5>& off) {
    return fmt::format(R"(domain: {{box: [-1, 1, -1, 1, -1, 1], where: x^2 + y^2 + z^2 < 1}}
neumann: z > 0
helpers:
  rr: x^2 + y^2 + z^2
regions:
  - {{name: in, where: rr < 1/4, a: 1e6, u: exp(rr), f: -1e6*(6 + 4*rr)*exp(rr)*{}}}
  - {{name: out, u: rr, g: {}, flux: 2*{}}}
jumps: {{between: [out, in], g_d: (1/4 - exp(1/4))*{}, g_n: (1e6*exp(1/4) - 1)*{}}})",
                       off[0], off[1], off[2], off[3], off[4]);
  };
  EXPECT_NO_THROW(checked(keys({1, 1, 1, 1, 1})));
  const std::array labels{": f of", ": g of", ": flux of", ": g_d between", ": g_n between"};
  for (int i = 0; i < 5; ++i) {
    std::array<double, 5> off{1, 1, 1, 1, 1};
    off[i] += 1e-6;
    EXPECT_TRUE(refused(keys(off), {labels[i], "at (x, y, z) = (", "but u gives"}));
  }
}

TEST(Solids, AreCheckedAlongZ) {
  EXPECT_TRUE(refused(cube + "regions: [{where: z < 0, u: x}, {where: z > 1e-6, u: y}]",
                      {"no region covers the point (x, y, z)"}));
  EXPECT_TRUE(refused(cube + "regions: {u: log(1 - z)}", {"not finite", ", 1)"}));
  EXPECT_TRUE(refused(cube + "regions: {u: x*z, g: 'x*min(z, 0.999)'}", {"u gives"}));
  EXPECT_TRUE(refused(cube + R"(regions:
  [{name: a, where: z < 0, f: 1}, {where: z < 0.5, f: 1}, {name: c, f: 1}]
jumps: {between: [a, c], g_d: 1})",
                      {"'a' and 'c' do not meet"}));
}

TEST(Solids, AreFiniteAtALimitASingularPointOrTheEdgeOfDefinition) {
  const auto value = [](const std::string& u, const std::string& more, Point at) {
    const auto definition = inline_problem(fmt::format("{}{}regions:\n  u: {}", cube, more, u));
    return value_at(definition->instantiate({}).exact[0].value, at);
  };
  const std::string declared =
      "singular_points: [0, 0, 0.5]\nhelpers: {d: x^2 + y^2 + (z - 0.5)^2}\n";
  EXPECT_NEAR(value("d*log(d)", declared, {0, 0, 0.5}), 0, 1e-20);
  EXPECT_TRUE(refuses([&] { value("1/z", declared, {}); }, {"(x, y, z) = (0, 0, 0)"}));
  EXPECT_EQ(value("(1 - cos(z))/z^2", "", {0.5, 0.5, 0}), 0.5);
  EXPECT_EQ(value("sin(sqrt(x^2 + y^2 + z^2))/sqrt(x^2 + y^2 + z^2)", "", {}), 1);
  EXPECT_NEAR(value("x^1.5 + (-y)^1.5 + (-z)^1.5", "", {-1e-17, 1e-17, 1e-17}), 0, 1e-18);
}

TEST(Solids, GainHalfAnOrderAtAPointButNotAlongAnEdge) {
  const auto order = [](const std::string& more, Norm norm) {
    return inline_problem(cube + more + "regularity: 1/4\nregions: {u: x}")
        ->expected_order(norm, 2, {});
  };
  EXPECT_EQ(order("", Norm::energy), 0.25);
  EXPECT_EQ(order("", Norm::l2), 0.5);
  const std::string point = "singular_points: [0, 0, 0]\n";
  EXPECT_EQ(order(point, Norm::energy), 0.75);
  EXPECT_EQ(order(point, Norm::max), 0.25);
}

TEST(Solids, TheBuiltInSourcesAreThoseWorkedByHand) {
  constexpr double pi = std::numbers::pi;
  const Point at{-0.3, 0.4, 0.7};
  const auto f = [&](const std::string& name) {
    const auto problem = find_problem(name);
    return value_at(problem->instantiate(problem->parameters).regions[0].f, at);
  };
  const auto sines = [&](double w) {
    return std::sin(w * at.x) * std::sin(w * at.y) * std::sin(w * at.z);
  };
  EXPECT_NEAR(f("sine-3d"), 3 * pi * pi * sines(pi), 1e-13);
  EXPECT_NEAR(f("fvca6-3"), 1002 * 4 * pi * pi * sines(2 * pi), 1e-10);
  EXPECT_NEAR(f("fichera"), -0.75 * std::pow(length(at), -1.5), 1e-14);
}

}  // namespace
}  // namespace polyrate
