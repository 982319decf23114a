#include <numbers>

#include <gtest/gtest.h>

#include "core/geometry/polygon.hpp"
#include "core/mesh/quality.hpp"
#include "core/mesh/refinement/refine.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "tests/support/expect_error.hpp"
#include "tests/support/meshes.hpp"
#include "tests/support/polygons.hpp"

namespace polyrate {
namespace {

using Polygons = std::vector<std::vector<Point>>;

Mesh checked(const Polygons& polygons) {
  return checked_mesh(loose_cells(polygons), "m.off");
}

auto is_refused(const Polygons& polygons, std::initializer_list<std::string_view> parts) {
  return refuses([&] { return checked(polygons); }, parts);
}

/// Rows of bricks in the unit square, whose joints never line up, turned about the origin.
Polygons brick_wall(double angle) {
  Polygons bricks;
  for (int row = 0; row < 6; ++row) {
    const int count = row % 2 == 0 ? 3 : 5;
    for (int i = 0; i < count; ++i) {
      bricks.push_back(rectangle(1.0 * i / count, row / 6.0, (i + 1.0) / count, (row + 1) / 6.0));
      for (Point& p : bricks.back()) {
        p = std::cos(angle) * p + std::sin(angle) * Point{-p.y, p.x};
      }
    }
  }
  return bricks;
}

TEST(CheckedMesh, TurnsCellsJoinsRepeatedVerticesAndDropsUnusedOnes) {
  CellList cells =
      loose_cells({{{0, 0}, {1, 0}, {1, 0}, {1, 1}, {0, 0}}, {{0, 0}, {0, 1}, {1, 1}}});
  cells.vertices.push_back({std::nan(""), 7});
  const Mesh mesh = checked_mesh(cells, "m");
  EXPECT_EQ(mesh.cells().vertices.size(), 4);
  EXPECT_EQ(mesh.face_count(), 5);
  EXPECT_EQ(mesh.measure(), 1);
}

TEST(CheckedMesh, JoinsVerticesThatDifferByRoundOff) {
  const Mesh mesh = checked({rectangle(0, 0, 0.1 + 0.2, 1), rectangle(0.3, 1e-13, 1, 1)});
  EXPECT_EQ(mesh.face_count(), 7);
}

TEST(CheckedMesh, NoHangingVertexBecomesAnInnerBoundaryHoweverFewTheDigits) {
  for (const double unit : {1e3, 1e4, 1e6, 1e9, 1e15}) {
    for (const double angle : {0.0, 0.3, 1.0, 2.5, 4.0}) {
      Polygons bricks = brick_wall(angle);
      for (auto& brick : bricks) {
        for (Point& p : brick) p = {std::round(p.x * unit) / unit, std::round(p.y * unit) / unit};
      }
      const Mesh mesh = checked(bricks);
      EXPECT_NEAR(boundary_length(mesh), 4, 0.01) << unit << " " << angle;
      EXPECT_EQ(quality_of(mesh).holes, 0);
    }
  }
}

TEST(CheckedMesh, RefusesAHangingVertexThatIsOffItsEdge) {
  const auto with_vertex_at = [](double x) {
    return Polygons{rectangle(0, 0, 1, 1),
                    {{1, 0}, {2, 0}, {2, 0.5}, {x, 0.5}},
                    {{x, 0.5}, {2, 0.5}, {2, 1}, {1, 1}}};
  };
  for (const double miss : {1.2345678e-4, 1.2345678e-2, 0.12345678}) {
    EXPECT_TRUE(is_refused(with_vertex_at(1 + miss), {"cell 0", "narrow gap"}));
    EXPECT_TRUE(is_refused(with_vertex_at(1 - miss), {"cell 0", "overlap"}));
  }
  const std::vector<Point> bent{{1, 0}, {2, 0}, {2, 1}, {1, 1}, {1.06, 0.7}, {1.07, 0.4}};
  EXPECT_TRUE(is_refused({rectangle(0, 0, 1, 1), bent}, {"cell 0", "cell 1", "narrow gap"}));
  EXPECT_TRUE(is_refused({rectangle(0, 0, 1, 1), rectangle(1.00123456, 0, 2, 1)}, {"narrow gap"}));
}

TEST(CheckedMesh, KeepsHolesThinLayersAndCellsThatOnlyTouch) {
  const MeshQuality ring = quality_of(checked({rectangle(0, 0, 3, 1), rectangle(0, 2, 3, 3),
                                               rectangle(0, 1, 1, 2), rectangle(2, 1, 3, 2)}));
  EXPECT_EQ(ring.holes, 1);
  EXPECT_EQ(ring.pieces, 1);
  EXPECT_EQ(checked({rectangle(0, 0, 1, 1e-7), rectangle(0, 1e-7, 1, 2e-7)}).face_count(), 7);
  EXPECT_EQ(quality_of(checked({rectangle(0, 0, 1, 1), rectangle(1, 1, 2, 2)})).pieces, 2);
}

TEST(CheckedMesh, RefusesBadCellsByNumber) {
  const std::vector<Point> good = rectangle(5, 5, 6, 6);
  EXPECT_TRUE(is_refused({good, {{0, 0}, {1, 1}, {1, 0}, {0, 1}}}, {"m.off", "cell 1", "crosses"}));
  EXPECT_TRUE(
      is_refused({good, {{0, 3}, {-2, -3}, {3, 1}, {-3, 1}, {2, -3}}}, {"cell 1", "crosses"}));
  EXPECT_TRUE(is_refused({good, {{0, 0}, {2, 0}, {2, 2}, {1, 0}, {0, 2}}}, {"cell 1", "touches"}));
  EXPECT_TRUE(is_refused({good, {{0, 0}, {0.1, 0.3}, {0.3, 0.9}}}, {"cell 1", "zero area"}));
  EXPECT_TRUE(is_refused({good, {{1, 1}, {1, 1}, {1, 1}}}, {"cell 1", "zero area"}));
  EXPECT_TRUE(is_refused({good, {{0, 0}, {1, 0}, {1, HUGE_VAL}}}, {"cell 1", "finite"}));
  EXPECT_TRUE(is_refused({}, {"no triangles"}));
}

TEST(CheckedMesh, RefusesEveryKindOfOverlap) {
  const std::vector<Point> square = rectangle(0, 0, 4, 4);
  for (const std::vector<Point>& other : Polygons{square,
                                                  rectangle(1, 1, 2, 2),
                                                  rectangle(3, 3, 5, 5),
                                                  rectangle(2, 0, 6, 4),
                                                  rectangle(-9, 3.5, 20, 3.6),
                                                  {{0, 0}, {2, 1}, {1, 2}},
                                                  {{2, 0}, {4, 2}, {2, 4}, {0, 2}}}) {
    EXPECT_TRUE(is_refused({square, other}, {"overlap"}));
    EXPECT_TRUE(is_refused({other, square}, {"overlap"}));
  }
  Polygons wall = brick_wall(0);
  wall.push_back(rectangle(0.45, 0.55, 0.5, 0.6));
  EXPECT_TRUE(is_refused(wall, {"cell 13", "cell 24", "overlap"}));
  EXPECT_TRUE(is_refused({square, rectangle(4, 0, 5, 4), {{4, 0}, {7, 2}, {4, 4}}},
                         {"three cells (0, 1 and 2)"}));
}

TEST(Refine, KeepsAreaBoundaryAndGroupsAndDoesNotDegenerate) {
  Polygons polygons;
  for (const auto& entry : sample_polygons()) polygons.push_back(entry.second);
  for (unsigned seed = 0; seed < 30; ++seed) polygons.push_back(random_star(seed));
  for (const std::vector<Point>& polygon : polygons) {
    CellList cells = loose_cells({polygon});
    cells.groups = {7};
    const Mesh coarse(cells, "m");
    const Mesh once = refine(coarse);
    const Mesh fine = refine(refine(once));
    EXPECT_EQ(checked_mesh(fine.cells(), "m").face_count(), fine.face_count());
    EXPECT_NEAR(fine.measure(), coarse.measure(), 1e-12);
    EXPECT_NEAR(boundary_length(fine), boundary_length(coarse), 1e-12);
    EXPECT_EQ(fine.cells().groups, std::vector<int>(fine.cell_count(), 7));
    EXPECT_LT(fine.largest_diameter(), 0.35 * once.largest_diameter());
    const auto distance_from_flat = [](const Mesh& mesh) {
      const Extremes angle = quality_of(mesh).angle;
      return std::min(angle.least, 180 - angle.largest);
    };
    EXPECT_GT(distance_from_flat(fine), distance_from_flat(once) - 1e-6);
  }
}

TEST(Refine, StaysConformingAtHangingVertices) {
  EXPECT_NEAR(boundary_length(refine(checked(brick_wall(0.3)))), 4, 1e-12);
}

TEST(AssignRegions, RefusesACellThatABorderCrossesOrHides) {
  const Mesh mesh = checked({rectangle(-1, -1, 0, 1), rectangle(0, -1, 1, 1)});
  const auto regions = [&](const std::function<int(Point)>& region_at) {
    return assign_regions(mesh, two_regions(region_at));
  };
  EXPECT_EQ(regions([](Point p) { return p.x > 1e-6; }), (std::vector{0, 1}));
  for (const auto& region_at : std::vector<std::function<int(Point)>>{
           [](Point p) { return p.x > 0.002; }, [](Point p) { return p.x + p.y > 1.99; },
           [](Point p) { return p.y < 2 * p.x - 1; },
           [](Point p) {
             return length(p - Point{0.55, 0.1}) < 0.03;
           }}) {
    EXPECT_TRUE(refuses([&] { return regions(region_at); }, {"m.off", "crosses cell 1"}));
  }
  EXPECT_TRUE(
      refuses([&] { return regions([](Point p) { return p.x < 0 ? 0 : Layout::outside; }); },
              {"cell 1", "outside"}));
  EXPECT_TRUE(refuses([&] { return regions([](Point) { return Layout::uncovered; }); },
                      {"cell 0", "no region"}));
}

TEST(AssignRegions, AcceptsVerticesOnACurvedInterface) {
  const Layout disc = two_regions([](Point p) { return length(p) > 0.5; });
  for (const int n : {5, 8, 50, 400}) {
    const auto at = [n](int i, double radius) {
      const double angle = 2 * std::numbers::pi * (i % n) / n;
      return radius * Point{std::cos(angle), std::sin(angle)};
    };
    Polygons polygons;
    std::vector<int> expected;
    for (int i = 0; i < n; ++i) {
      polygons.push_back({{0, 0}, at(i, 0.5), at(i + 1, 0.5)});
      polygons.push_back({at(i, 0.5), at(i, 0.9), at(i + 1, 0.9), at(i + 1, 0.5)});
      expected.insert(expected.end(), {0, 1});
    }
    EXPECT_EQ(assign_regions(checked(polygons), disc), expected) << n;
  }
}

TEST(AssignRegions, GroupsThatNameTheRegionsOverrideTheirPlace) {
  CellList cells = loose_cells({rectangle(-1, -1, 0, 1), rectangle(0, -1, 1, 1)});
  cells.groups = {4, 9};
  cells.group_names = {{4, "steel"}, {9, "a"}};
  const Mesh mesh = checked_mesh(cells, "m");
  Layout layout = two_regions([](Point p) { return p.y > 0; });
  const auto with_group = [&](const char* group) {
    layout.regions[1].group = group;
    return assign_regions(mesh, layout);
  };
  EXPECT_EQ(with_group("steel"), (std::vector{1, 0}));
  EXPECT_EQ(with_group("4"), (std::vector{1, 0}));
  EXPECT_TRUE(refuses([&] { return with_group(""); }, {"crosses cell 0"}));
  EXPECT_TRUE(refuses([&] { return with_group("stel"); }, {"stel", "steel"}));
  layout.regions[0].group = "a";
  EXPECT_TRUE(refuses([&] { return with_group("9"); }, {"both stand for group 9"}));
}

}  // namespace
}  // namespace polyrate
