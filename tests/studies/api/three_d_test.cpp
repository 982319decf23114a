#include <cmath>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <utility>

#include <polyrate/gtest.hpp>
#include <polyrate/polyrate.hpp>

#include "tests/support/expect_error.hpp"

namespace polyrate::api::three_d {
namespace {

template <class Action>
::testing::AssertionResult throws(std::string_view part, const Action& action) {
  return refuses<std::runtime_error>([&] { (void)action(); }, {part});
}

/// Quadratic on each side of z = 0, with both jumps, a full tensor, a Neumann and a Robin side.
Problem two_slabs() {
  Problem problem{{0, 1, 0, 2, -1, 1}};
  Region low{.where = [](double, double, double z) { return z < 0; },
             .a = Tensor(4, 1, 2, 5, 3, 6)};
  low.u = [](double x, double y, double z) { return x * y + 2 * x * z + 3 * y * z + z * z + 1; };
  low.gradient = [](double x, double y, double z) {
    return Point{y + 2 * z, x + 3 * z, 2 * x + 3 * y + 2 * z};
  };
  low.f = [](double, double, double) { return -2 * (1 + 2 * 2 + 3 * 3 + 6); };
  Region high{.a = 10};
  high.u = [](double x, double, double z) { return z * z - x; };
  high.gradient = [](double, double, double z) { return Point{-1, 0, 2 * z}; };
  high.f = [](double, double, double) { return -20; };
  problem.regions = {low, high};
  problem.neumann = [](double, double, double z) { return z > 0.999; };
  problem.boundaries = {{.type = BoundaryType::robin,
                         .where = [](double, double, double z) { return z < -0.999; },
                         .alpha = [](double x, double, double, Point n) { return x - n.z; }}};
  return problem;
}

/// Hexahedra that share no vertex.
Mesh loose_bricks(const Box& box, int n) {
  Mesh mesh;
  for (int cell = 0; cell < n * n * n; ++cell) {
    std::vector<int>& corners = mesh.cells.emplace_back();
    for (const int bits : {0, 1, 3, 2, 4, 5, 7, 6}) {
      const auto at = [&](double low, double high, int place, int bit) {
        return low + (high - low) * (place % n + ((bits & bit) != 0 ? 1 : 0)) / n;
      };
      corners.push_back(static_cast<int>(mesh.vertices.size()));
      mesh.vertices.push_back({at(box.x0, box.x1, cell, 1), at(box.y0, box.y1, cell / n, 2),
                               at(box.z0, box.z1, cell / (n * n), 4)});
    }
  }
  return mesh;
}

TEST(ApiInSpace, ReproducesAPiecewisePolynomialFromLambdas) {
  const Problem problem = two_slabs();
  for (const Mesh& mesh : {make_mesh("dented", problem, 1), make_mesh("heptagons", problem, 1),
                           loose_bricks(problem.domain, 2)}) {
    for (const char* method : {"stabilizer-free", "stabilized", "hho"}) {
      const Solution u = solve(problem, mesh, {.k = 2, .method = method});
      for (const char* norm : {"l2_projection", "energy", "l2", "h1", "max"}) {
        EXPECT_LT(u.error(norm), 1e-9) << norm << ' ' << method;
      }
      EXPECT_NEAR(u(1, 0.5, -0.25), 0.6875, 1e-10);
      const Point gradient = u.gradient(0.3, 0.4, -0.6);
      EXPECT_LT(std::hypot(gradient.x + 0.8, gradient.y + 1.5, gradient.z - 0.6), 1e-10);
      EXPECT_NEAR(u.integral(), 2 * (0.5 - 0.5 - 1.5 + 1.0 / 3 + 1) + 2 * (1.0 / 3 - 0.5), 1e-10);
    }
  }
}

TEST(ApiInSpace, GivesFacesThatEncloseTheCellsAndCarryTheBoundaries) {
  Problem problem = two_slabs();
  const Mesh mesh = make_mesh("dented", problem, 1);
  double volume = 0;
  for (const auto& faces : mesh.faces) {
    for (const std::vector<int>& face : faces) {
      for (std::size_t i = 2; i < face.size(); ++i) {
        const Point a = mesh.vertices[face[0]];
        const Point b = mesh.vertices[face[i - 1]];
        const Point c = mesh.vertices[face[i]];
        volume += (a.z + b.z + c.z) * ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 6;
      }
    }
  }
  EXPECT_NEAR(volume, 4, 1e-13);
  ASSERT_EQ(mesh.cells.size(), 16);
  ASSERT_EQ(mesh.boundary_faces.size(), 4);
  const Solution by_place = solve(problem, mesh, {2});
  problem.boundaries[0].where = nullptr;
  const Solution by_face = solve(problem, mesh, {2});
  EXPECT_LT(by_face.error("l2"), 1e-10);
  EXPECT_EQ(by_face.dofs(), by_place.dofs());
  EXPECT_NEAR(by_face.h(), 1.5, 1e-14);
}

TEST(ApiInSpace, SolvesByMultigridOrSaysThatItIsMissing) {
  const Problem problem = two_slabs();
  const Mesh mesh = make_mesh("cubes", problem, 2);
  EXPECT_EQ(solve(problem, mesh).linear_solver(), "direct");
  EXPECT_TRUE(
      throws("auto, direct", [&] { return solve(problem, mesh, {.linear_solver = "multi"}); }));
  std::optional<Solution> u;
  try {
    u = solve(problem, mesh, {.k = 2, .linear_solver = "multigrid"});
  } catch (const std::runtime_error& error) {
    ASSERT_NE(std::string(error.what()).find("install"), std::string::npos) << error.what();
    GTEST_SKIP() << error.what();
  }
  EXPECT_EQ(u->linear_solver(), "multigrid");
  EXPECT_GT(u->iterations(), 0);
  EXPECT_LT(u->error("l2"), 1e-9);
}

TEST(ApiInSpace, GivesABuiltInProblemAsFunctions) {
  const Problem problem = find_problem("fvca6-2");
  const Tensor a = std::get<TensorFunction>(problem.regions[0].a)(0.5, 0.25, 1);
  EXPECT_EQ((std::array{a.xx, a.xy, a.xz, a.yy, a.yz, a.zz}),
            (std::array{2.0625, -0.125, -0.5, 2.25, -0.25, 1.3125}));
  const Problem corner = find_problem("fichera");
  EXPECT_FALSE(corner.inside(0.5, 0.5, 0.5));
  EXPECT_EQ(make_mesh("cubes", corner, 1).cells.size(), 7);
  EXPECT_DOUBLE_EQ(corner.regions[0].gradient(0, 0, -0.25).z, -1);
}

TEST(ApiInSpace, RefusesToDropOrInventACoordinate) {
  EXPECT_TRUE(throws("three_d::find_problem", [] { return api::find_problem("sine-3d"); }));
  EXPECT_TRUE(throws("api::find_problem", [] { return find_problem("sine"); }));
  EXPECT_TRUE(
      throws("space", [] { return api::make_mesh("cubes", api::find_problem("sine"), 1); }));
  const std::string path = ::testing::TempDir() + "polyrate-api-tetrahedron.mesh";
  std::ofstream(path) << "MeshVersionFormatted 2\nDimension 3\nVertices 4\n0 0 0 0\n1 0 0 0\n"
                         "0 1 0 0\n0 0 1 0\nTetrahedra 1\n1 2 3 4 0\nEnd\n";
  EXPECT_EQ(read_mesh(path, find_problem("sine-3d")).faces.at(0).size(), 4);
  EXPECT_TRUE(throws("three_d", [&] { return api::read_mesh(path, api::find_problem("sine")); }));
  std::filesystem::remove(path);
  const auto study = [](const std::string& problem) {
    return "studies: {name: s, problem: " + problem + ", mesh: squares, levels: 1..2, k: 1}";
  };
  EXPECT_TRUE(throws("'solver_3d'", [&] {
    return run_suite_text(study("sine-3d"), {[](const api::Case&) { return api::Answer(); }});
  }));
  EXPECT_TRUE(throws("'solver'", [&] {
    return run_suite_text(study("sine"), {.solver_3d = [](const Case&) { return Answer(); }});
  }));
}

TEST(ApiInSpace, RefusesWhatItCannotSolve) {
  const auto changed = [](const auto& change) {
    return [=] {
      Problem problem = two_slabs();
      Mesh mesh = make_mesh("cubes", problem, 1);
      change(problem, mesh);
      return solve(problem, mesh)(0.5, 0.5, 1.5);
    };
  };
  EXPECT_TRUE(throws("(0.5, 0.5, 1.5) is outside", changed([](Problem&, Mesh&) {})));
  EXPECT_TRUE(throws("z0 < z1", changed([](Problem& p, Mesh&) { p.domain.z1 = -1; })));
  EXPECT_TRUE(throws(
      "definite", changed([](Problem& p, Mesh&) { p.regions[0].a = Tensor(1, 0, 1, 1, 0, 1); })));
  EXPECT_TRUE(throws("corner 99", changed([](Problem&, Mesh& m) { m.faces[1][2][0] = 99; })));
  EXPECT_TRUE(throws("cell 1", changed([](Problem&, Mesh& m) { m.faces[1].pop_back(); })));
  EXPECT_TRUE(throws("cell 1", changed([](Problem&, Mesh& m) { m.faces[1].clear(); })));
  EXPECT_TRUE(throws("cell 0 has 7 corners", changed([](Problem&, Mesh& m) {
                       m.faces.clear();
                       m.cells[0].pop_back();
                     })));
  EXPECT_TRUE(throws("no cells", changed([](Problem&, Mesh& m) { m = {}; })));
}

TEST(ApiInSpace, RunsARegisteredProblemOnARegisteredFamily) {
  register_mesh_family("bricks", loose_bricks);
  // A program may have had this name before it was a built-in problem's.
  register_problem("fvca6-3", {{"c", 1}}, [](const Parameters& parameters) {
    const double c = parameters.at("c");
    Region all{.a = [](double, double, double z) { return 1 + z; }};
    all.f = [c](double, double, double z) { return -c * (1 + c + c * z) * std::exp(c * z); };
    all.u = [c](double, double, double z) { return std::exp(c * z); };
    return Problem{.regions = {all}};
  });
  EXPECT_TRUE(
      passes(run_suite_text("studies: {name: s, problem: fvca6-3, parameters: {c: 0.5}, mesh: "
                            "bricks, levels: 1..3, k: 1}")));
  EXPECT_TRUE(
      throws("space", [] { return api::make_mesh("bricks", api::find_problem("sine"), 1); }));
}

TEST(ApiInSpace, GivesACallbackTheSameCasesAsTheBuiltinSolver) {
  const std::string study =
      "studies: {name: s, problem: double-jump-3d, mesh: dented, levels: 1..2, k: 1, errors: [l2, "
      "h1]}";
  const Report theirs =
      run_suite_text(study, {.solver_3d = [](const Case& job) {
                       const Solution u = solve(job.problem, job.mesh, {job.k});
                       return Answer{.values = {{"l2", u.error("l2")}, {"h1", u.error("h1")}}};
                     }});
  const Report ours = run_suite_text(study);
  for (const char* norm : {"l2", "h1"}) {
    EXPECT_NEAR(theirs.series[0].values.at(norm)[1] / ours.series[0].values.at(norm)[1], 1, 1e-8);
  }
}

TEST(ApiInSpace, MeasuresTheFieldOfACallback) {
  register_problem("slabs", two_slabs());
  const auto tilted_by = [](const std::string& family, double slope) {
    const auto solver = [=](const Case& job) {
      return Answer{[=](int cell, double x, double y, double z) {
        return job.problem.regions[job.mesh.regions[cell]].u(x, y, z) + slope * z;
      }};
    };
    return run_suite_text(
        "studies: {name: s, problem: slabs, levels: 1..2, k: 2, errors: [l2, h1], mesh: " + family +
            "}",
        {.solver_3d = solver});
  };
  for (const char* family : {"dented", "voronoi"}) {
    EXPECT_EQ(tilted_by(family, 0).series[0].verdict, "exact") << family;
  }
  const Report wrong = tilted_by("dented", 0.5);
  EXPECT_EQ(wrong.exit_status, 1);
  EXPECT_NEAR(wrong.series[0].values.at("l2")[1], 0.5 * std::sqrt(4.0 / 3), 1e-12);
  // The norm weighs the slope by a_zz, which is 6 and 10 on two halves of volume 2.
  EXPECT_NEAR(wrong.series[0].values.at("h1")[1], 0.5 * std::sqrt(2 * (6 + 10)), 1e-12);
}

}  // namespace
}  // namespace polyrate::api::three_d
