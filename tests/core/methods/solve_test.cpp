#include "core/hybrid/solve.hpp"

#include <numeric>

#include <gtest/gtest.h>

#include "core/field/measure.hpp"
#include "core/mesh/locator.hpp"
#include "core/mesh/shapes.hpp"
#include "core/methods/scheme.hpp"
#include "tests/support/expect_error.hpp"
#include "tests/support/voxels.hpp"

namespace polyrate {
namespace {

constexpr std::array all_norms{Norm::l2_projection, Norm::energy, Norm::l2, Norm::h1, Norm::max};

/// n x n quadrilaterals on the unit square, whose inner vertices are moved up or down by `wobble`.
Mesh grid(int n, double wobble = 0) {
  CellList cells;
  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i) {
      const double shift = j % n == 0 ? 0 : wobble * std::sin(7.0 * i + 3.0 * j * j);
      cells.vertices.push_back({1.0 * i / n, (j + shift) / n});
      const int v = j * (n + 1) + i;
      if (i < n && j < n) cells.add_cell(std::array{v, v + 1, v + n + 2, v + n + 1});
    }
  }
  return {cells, "grid"};
}

/// Region 0 is the left half.
std::vector<int> halves(const Mesh& mesh) {
  std::vector<int> regions(mesh.cell_count());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    regions[c] = mesh.vertex(mesh.cells().cell(c)[0]).x < 0.499 ? 0 : 1;
  }
  return regions;
}

/// u = (offset + slope . x)^k with a constant tensor.
struct Ridge {
  Tensor a;
  Point slope;
  double offset;
  int k;

  [[nodiscard]] double power(Point p, int n) const {
    return n < 0 ? 0 : std::pow(offset + dot(slope, p), n);
  }
  [[nodiscard]] double u(Point p) const { return power(p, k); }
  [[nodiscard]] Point gradient(Point p) const { return k * power(p, k - 1) * slope; }
  [[nodiscard]] double flux(Point p, Point n) const { return dot(a * gradient(p), n); }
  [[nodiscard]] double f(Point p) const {
    return -k * (k - 1) * power(p, k - 2) * dot(slope, a * slope);
  }
};

template <class... Component>
Field field(Component... components) {
  return [=](Points at, std::span<double> out) {
    std::size_t next = 0;
    const auto fill = [&](const auto& component) {
      if (next == out.size()) return;  // the plane has fewer components
      for (std::size_t i = 0; i < at.size(); ++i) out[next++] = component(at[i]);
    };
    (fill(components), ...);
  };
}

Field constant(double value) {
  return field([=](Point) { return value; });
}

FaceField edge_field(const std::function<double(Point, Point)>& function) {
  return [=](Points at, Points normals, std::span<double> out) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      out[i] = function(at[i], normals[i]);
    }
  };
}

/// Different polynomials and tensors in the two halves, and a Neumann top side.
Problem ridges(int k, bool variable = false, int first = 0, int dimension = 2) {
  const double z = dimension - 2;
  const std::array sides{Ridge{{2, 0.5, 1, 0.3 * z, -0.2 * z, 3 * z}, {1, -0.5, 0.4 * z}, 0.2, k},
                         Ridge{{30, -4, 70, 5 * z, 9 * z, 20 * z}, {-0.3, 0.8, -z}, 0.5, k}};
  Problem problem;
  problem.layout.dimension = dimension;
  for (const Ridge& side : sides) {
    const Field u = field([=](Point p) { return side.u(p); });
    problem.regions.push_back(
        {variable ? std::nullopt : std::optional(side.a),
         field([=](Point) { return side.a.xx; }, [=](Point) { return side.a.xy; },
               [=](Point) { return side.a.yy; }, [=](Point) { return side.a.xz; },
               [=](Point) { return side.a.yz; }, [=](Point) { return side.a.zz; }),
         field([=](Point p) { return side.f(p); }), u,
         edge_field([=](Point p, Point n) { return side.flux(p, n); })});
    problem.exact.push_back({u, field([=](Point p) { return side.gradient(p).x; },
                                      [=](Point p) { return side.gradient(p).y; },
                                      [=](Point p) { return side.gradient(p).z; })});
  }
  const Ridge from = sides[first];
  const Ridge to = sides[1 - first];
  problem.interfaces.push_back(
      {first, 1 - first, edge_field([=](Point p, Point) { return from.u(p) - to.u(p); }),
       edge_field([=](Point p, Point n) { return from.flux(p, n) - to.flux(p, n); })});
  problem.layout.locate = [](Points, std::span<int> out) { std::fill(out.begin(), out.end(), 0); };
  if (dimension == 3) return problem;
  problem.boundaries = {neumann_boundary(field([](Point p) { return p.y > 0.999 ? 1 : 0; }))};
  return problem;
}

Solved solve(const Mesh& mesh, const Scheme& scheme, const Problem& problem) {
  Stopwatch clock;
  return HybridSolver(mesh, local_method(scheme)).solve(problem, halves(mesh), clock);
}

void expect_round_off(const Mesh& mesh, const Scheme& scheme, const Problem& problem) {
  const auto solution = solve(mesh, scheme, problem).field;
  const ErrorNorms errors = error_norms(*solution, problem, problem.exact, all_norms);
  const SolutionScales scales = solution->scales(errors.solution);
  for (const Norm norm : all_norms) {
    SCOPED_TRACE(norms[static_cast<int>(norm)].name);
    EXPECT_LE(errors[norm], scales[norm].floor);
    EXPECT_LE(scales[norm].floor, 1e-9 * std::max(1.0, scales[norm].size));
  }
}

TEST(Solve, ReproducesPiecewisePolynomialsWithJumpsAndTensors) {
  const Mesh mesh = grid(4, 0.3);
  for (int k = 0; k <= largest_k; ++k) {
    SCOPED_TRACE(k);
    expect_round_off(mesh, {k, k}, ridges(k, k % 2 == 1, k / 2 % 2));
  }
}

/// For each method, the scheme whose solution has this degree.
std::array<Scheme, 3> schemes_of_degree(int k) {
  return {{{.k = k, .q = k},
           {.k = k, .q = k, .method = methods[1]},
           {.k = k - 1, .q = k - 1, .method = methods[2]}}};
}

TEST(Solve, HhoReproducesOneDegreeMore) {
  const Mesh mesh = grid(4, 0.3);
  for (int k = 1; k <= largest_k + 1; ++k) {
    SCOPED_TRACE(k);
    expect_round_off(mesh, schemes_of_degree(k)[2], ridges(k, k % 2 == 1, k / 2 % 2));
  }
}

TEST(Solve, CurvedEdgesKeepThemHoweverSlightTheCurve) {
  for (const double size : {2e-2, 1e-4, 1e-8, 1e-14}) {
    CellList cells = grid(4, 0.2).cells();
    for (int j = 0; j < 4; ++j) {
      // The interface, a Dirichlet side, and an edge inside a region.
      cells.set_bulge(5 * j + 2, 5 * j + 7, {{size, 0}, {size / 10, size / 20}});
      cells.set_bulge(5 * j, 5 * j + 5, {{(j % 2 == 0 ? 1 : -1) * size, 0}});
      cells.set_bulge(10 + j, 11 + j, {{0, size / 2}});
    }
    const Mesh mesh(cells, "curved");
    for (int k = 1; k <= 6; ++k) {
      for (const Scheme& scheme : schemes_of_degree(k)) {
        SCOPED_TRACE(testing::Message() << size << " " << identity_of(scheme));
        expect_round_off(mesh, scheme, ridges(k, k % 2 == 0));
      }
    }
  }
}

TEST(Solve, PolyhedraKeepThem) {
  const auto single = [](int i, int j, int k) { return i + 2 * j + 4 * k; };
  const auto paired = [](int i, int j, int k) { return i + 2 * (i == 0 ? j : 2 + k); };
  for (const double perspective : {0.0, 0.1}) {
    for (int k = 1; k <= 4; ++k) {
      const Mesh mesh(
          k <= 2 ? voxel_cells(2, paired, perspective) : voxel_cells(2, single, perspective),
          "voxels");
      for (const Scheme& scheme : schemes_of_degree(k)) {
        SCOPED_TRACE(testing::Message() << perspective << " " << identity_of(scheme));
        expect_round_off(mesh, scheme, ridges(k, k % 2 == 0, 0, 3));
      }
    }
  }
}

TEST(Solve, HhoKeepsThemOnACellThatNoPointSeesWhole) {
  const Mesh mesh(voxel_cells(3, hook_label, 0.1), "hook");
  Problem problem = ridges(3, false, 0, 3);
  expect_round_off(mesh, schemes_of_degree(3)[2], problem);
  problem = ridges(1, false, 0, 3);
  problem.singular_points = {mesh.vertex(0)};
  expect_round_off(mesh, schemes_of_degree(1)[2], problem);
}

TEST(Solve, ThePenaltyKeepsThemWithALowerEdgeDegree) {
  const Mesh mesh = grid(4, 0.3);
  for (int k = 1; k <= 4; ++k) {
    const Scheme scheme{k, k - 1, GradientRule::automatic, 0, methods[1]};
    expect_round_off(mesh, scheme, ridges(k, k % 2 == 0));
    EXPECT_EQ(solve(mesh, scheme, ridges(k)).cells_by_r.begin()->first, k - 1);
  }
}

TEST(Solve, GradedRulesKeepThemToo) {
  Problem problem = ridges(2);
  problem.singular_points = {{0, 0}, {0.5, 0.5}, {0.6, 0.25}, {0.9, 0.9}};
  const Mesh mesh = grid(4);
  const ErrorNorms errors =
      error_norms(*solve(mesh, {2, 2}, problem).field, problem, problem.exact, all_norms);
  for (const Norm norm : all_norms) EXPECT_LT(errors[norm], 1e-10);
}

TEST(Solve, AMeshWithNoInnerEdgeHasNoUnknowns) {
  Problem problem = ridges(3);
  problem.boundaries.clear();
  const Mesh mesh = grid(1);
  EXPECT_EQ(solve(mesh, {3, 3}, problem).dofs, 0);
  expect_round_off(mesh, {3, 3}, problem);
}

TEST(Solve, TheNormsOfAKnownDifferenceAreRight) {
  // The discrete solution is 0, and we claim u = x^2 with a = 3.
  const Tensor a{3, 0, 3};
  Problem problem;
  problem.regions.assign(2, {a, nullptr, constant(0), constant(0)});
  const ExactSolution claim{field([](Point p) { return p.x * p.x; }),
                            field([](Point p) { return 2 * p.x; }, [](Point) { return 0; })};
  const Mesh mesh = grid(4, 0.3);
  const ErrorNorms errors = error_norms(*solve(mesh, {2, 2}, problem).field, problem,
                                        std::array{claim, claim}, all_norms);
  EXPECT_NEAR(errors[Norm::l2], std::sqrt(0.2), 1e-14);
  EXPECT_NEAR(errors[Norm::l2_projection], std::sqrt(0.2), 1e-14);
  EXPECT_NEAR(errors[Norm::h1], 2, 1e-13);
  EXPECT_NEAR(errors[Norm::energy], 2, 1e-13);
  EXPECT_NEAR(errors[Norm::max], 0.99, 0.01);
  double left = 0;
  for (int c = 0; c < mesh.cell_count(); ++c)
    left += halves(mesh)[c] == 0 ? errors.cells[c].integral : 0;
  EXPECT_NEAR(left, 1.0 / 24, 1e-15);
}

TEST(Solve, AReusedSolverGivesTheSameBits) {
  const Mesh mesh = grid(6, 0.2);
  Problem other = ridges(2);
  other.boundaries.clear();
  const Problem problem = ridges(5);
  Stopwatch clock;
  HybridSolver solver(mesh, local_method({2, 2}));
  const auto errors_of = [&](const Solved& solved) {
    return error_norms(*solved.field, problem, problem.exact, all_norms).values;
  };
  const auto fresh = errors_of(solve(mesh, {2, 2}, problem));
  static_cast<void>(solver.solve(other, halves(mesh), clock));
  EXPECT_EQ(errors_of(solver.solve(problem, halves(mesh), clock)), fresh);
  EXPECT_EQ(errors_of(solver.solve(problem, halves(mesh), clock)), fresh);
}

TEST(Solve, RefusesWhatHasNoUniqueSolution) {
  const Mesh mesh = grid(2);
  Problem adrift = ridges(1);
  adrift.boundaries = {neumann_boundary(constant(1))};
  EXPECT_TRUE(refuses([&] { solve(mesh, {}, adrift); }, {"no Dirichlet boundary"}));
  Problem indefinite = ridges(1);
  indefinite.regions[1].constant_a = {1, 2, 1};
  EXPECT_TRUE(refuses([&] { solve(mesh, {}, indefinite); }, {"not positive definite"}));
  Problem poisoned = ridges(1);
  poisoned.regions[0].f = constant(std::nan(""));
  EXPECT_TRUE(refuses<SolveError>([&] { solve(mesh, {}, poisoned); }, {"double precision"}));
}

TEST(Evaluate, ASolutionServesAsTheExactOneOnAnotherMesh) {
  const Problem problem = ridges(3);
  const Mesh fine = grid(6, 0.3);
  const Mesh coarse = grid(4);
  const auto rough = solve(coarse, {1, 1}, problem).field;
  const ErrorNorms truth = error_norms(*rough, problem, problem.exact, all_norms);
  const ErrorNorms against =
      error_norms(*rough, problem, as_exact(solve(fine, {3, 3}, problem).field, 2), all_norms);
  for (const Norm norm : all_norms) EXPECT_NEAR(against[norm], truth[norm], 1e-9 * truth[norm]);
}

TEST(Locate, APointOnAVertexNamesItsSideOrTakesEveryCell) {
  const Mesh mesh = grid(2);
  using Cells = std::vector<int>;
  EXPECT_EQ(cells_at(mesh, {0.5, 0.5}, std::nullopt), (Cells{0, 1, 2, 3}));
  EXPECT_EQ(cells_at(mesh, {0.5, 0.5}, Point{-2, 1}), (Cells{2}));
  EXPECT_EQ(cells_at(mesh, {0.5, 0.5}, Point{1, 0}), (Cells{1, 3}));
  EXPECT_EQ(cells_at(mesh, {0.2, 0.2}, Point{1, 1}), (Cells{0}));
  EXPECT_EQ(cells_at(mesh, {1, 0.2}, Point{1, 0}), Cells{});
  EXPECT_EQ(cells_at(mesh, {1.001, 0.2}, std::nullopt), Cells{});
  EXPECT_EQ(cells_under_pixels(mesh, {{0, 0}, {2, 1}}, 4, 2), (Cells{2, 3, -1, -1, 0, 1, -1, -1}));
}

TEST(Shapes, CellsAreAlikeUpToRoundOffAndNoFurther) {
  EXPECT_EQ(classify_shapes(grid(96)).size(), 1);
  EXPECT_EQ(classify_shapes(grid(5, 1e-9)).size(), 25);
}

}  // namespace
}  // namespace polyrate
