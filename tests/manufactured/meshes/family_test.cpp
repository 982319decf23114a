#include "manufactured/meshes/family.hpp"

#include <numbers>

#include <gtest/gtest.h>

#include "core/geometry/polygon.hpp"
#include "core/mesh/quality.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "core/mesh/shapes.hpp"
#include "tests/support/expect_error.hpp"
#include "tests/support/meshes.hpp"

namespace polyrate {
namespace {

const Layout plain = two_regions([](Point) { return 0; });
const Layout halves = two_regions([](Point p) { return p.x < 0; });
const Layout inclusion =
    two_regions([](Point p) { return std::max(std::abs(p.x), std::abs(p.y)) < 1.0 / 3; });
const Layout disc = two_regions([](Point p) { return length(p) < 0.55; });
const Layout l_shape =
    two_regions([](Point p) { return p.x > 0 && p.y < 0 ? Layout::outside : 0; });

Mesh made(const std::string& name, const Layout& layout, int level, FamilyOptions options = {}) {
  const MeshFamily& family = find_family(name);
  options.base = fitting_base(family, options, layout);
  return make_mesh(family, options, layout, level);
}

double area_of_b(const Mesh& mesh, const Layout& layout) {
  const std::vector<int> regions = assign_regions(mesh, layout);
  std::vector<Point> buffer;
  double area = 0;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    area += regions[c] * signed_area(mesh.polygon(c, buffer));
  }
  return area;
}

/// The checks for users' meshes refuse nothing and repair nothing.
void expect_sound(const Mesh& mesh) {
  EXPECT_TRUE(checked_mesh(mesh.cells(), mesh.name()).cells().corners == mesh.cells().corners);
}

std::vector<const MeshFamily*> plane_families() {
  std::vector<const MeshFamily*> families = mesh_families();
  std::erase_if(families, [](const MeshFamily* family) { return family->per_square.cells == 0; });
  return families;
}

class EveryFamily : public ::testing::TestWithParam<const MeshFamily*> {};

TEST_P(EveryFamily, FillsTheDomainAndFollowsStraightBorders) {
  // The template's sides do not match its neighbours'.
  const FamilyOptions options{
      .cells = {rectangle(0, 0, 0.5, 1), rectangle(0.5, 0, 1, 0.3), rectangle(0.5, 0.3, 1, 1)}};
  for (const auto& [layout, area, inner] : {std::tuple{&plain, 4, 0.0},
                                            {&halves, 4, 2.0},
                                            {&inclusion, 4, 4.0 / 9},
                                            {&l_shape, 3, 0.0}}) {
    for (int level = 1; level <= 4; ++level) {
      const Mesh mesh = made(GetParam()->name, *layout, level, options);
      expect_sound(mesh);
      EXPECT_NEAR(mesh.measure(), area, 1e-11);
      EXPECT_NEAR(boundary_length(mesh), 8, 1e-11);
      EXPECT_NEAR(area_of_b(mesh, *layout), inner, 1e-11) << "level " << level;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Builtin, EveryFamily, ::testing::ValuesIn(plane_families()),
                         [](const auto& test) { return test.param->name; });

TEST(Families, TheTilingsOfThePaperHaveTwoShapesAtMost) {
  for (const char* name : {"notched", "heptagons", "crowns", "triangles", "squares"}) {
    EXPECT_LE(classify_shapes(made(name, inclusion, 5)).size(), 2) << name;
  }
}

TEST(Families, RandomOnesAreSoundForAnySeedAndRepeatTheirSeed) {
  for (const char* name : {"voronoi", "perturbed", "agglomerated"}) {
    for (int seed = 0; seed < 40; ++seed) {
      const FamilyOptions options{
          .seed = 1U * seed, .lloyd = seed % 4 * seed * seed / 20, .amount = 0.45};
      const Mesh mesh = made(name, halves, 1 + seed % 3, options);
      expect_sound(mesh);
      EXPECT_NEAR(boundary_length(mesh), 8, 1e-12) << name << seed;
    }
    const auto vertices = [&](unsigned seed) {
      return made(name, plain, 3, {.seed = seed}).cells().vertices;
    };
    EXPECT_TRUE(vertices(5) == vertices(5));
    EXPECT_FALSE(vertices(5) == vertices(6));
  }
}

TEST(Families, CellsAreWhatTheNamesPromise) {
  EXPECT_GT(quality_of(made("voronoi", plain, 6)).edge_ratio.least, 0.05);
  const Mesh agglomerated = made("agglomerated", plain, 5);
  EXPECT_GT(quality_of(agglomerated).nonconvex_cells, agglomerated.cell_count() / 3);
  EXPECT_GT(quality_of(made("hexagons", plain, 5)).cells_by_corners[6], 900);
  const MeshQuality graded = quality_of(made("graded", plain, 5, {.grading = 3}));
  EXPECT_NEAR(graded.diameter.least, std::sqrt(2) / (16 * 16 * 16), 1e-15);
  EXPECT_LT(graded.aspect.largest, 10);
}

TEST(FittingBase, IsTheLeastThatFitsAtEveryLevel) {
  const auto base = [](const char* name, const Layout& layout, const FamilyOptions& options = {}) {
    return fitting_base(find_family(name), options, layout);
  };
  const Layout diagonal = two_regions([](Point p) { return p.y > p.x; });
  EXPECT_EQ(base("heptagons", halves), 2);
  EXPECT_EQ(base("heptagons", inclusion), 3);
  EXPECT_EQ(base("heptagons", plain, {.base = 1}), 1);
  EXPECT_EQ(base("triangles", diagonal), 2);
  EXPECT_EQ(base("squares", two_regions([](Point p) { return std::abs(p.y - 0.25) < 0.05; })), 20);
  EXPECT_EQ(base("graded", plain, {.toward = Point{0.5, -1}}), 4);
  EXPECT_TRUE(refuses([&] { return base("crowns", inclusion, {.base = 4}); }, {"base: 3"}));
  EXPECT_TRUE(refuses([&] { return base("heptagons", diagonal); }, {"cannot fit", "'cut'"}));
  EXPECT_TRUE(refuses([&] { return base("voronoi", disc); }, {"cannot fit"}));
  EXPECT_TRUE(refuses([&] { return base("kershaw", plain, {.amount = 1}); }, {"'amount' is 1"}));
  EXPECT_TRUE(refuses([&] { return base("graded", plain, {.toward = Point{2, 0}}); }, {"outside"}));
}

TEST(Tiling, RefusesATemplateThatDoesNotFillTheSquareOnce) {
  const auto with = [](const std::vector<std::vector<Point>>& cells) {
    return [cells] { return made("tiling", plain, 1, {.cells = cells}); };
  };
  EXPECT_TRUE(refuses(with({}), {"needs 'cells'"}));
  EXPECT_TRUE(refuses(with({rectangle(0, 0, 1, 0.5)}), {"cover 0.5"}));
  EXPECT_TRUE(refuses(with({rectangle(0, 0, 2, 0.5)}), {"cell 0", "outside"}));
  EXPECT_TRUE(refuses(with({rectangle(0, 0, 1, 0.5), rectangle(0, 0, 0.5, 1)}), {"overlap"}));
}

TEST(Cut, ApproachesACircleAtSecondOrderWithNoSlivers) {
  const Layout round = two_regions([](Point p) { return length(p) < 0.9 ? 1 : Layout::outside; });
  for (const auto& [layout, radius] : {std::pair{&disc, 0.55}, {&round, 0.9}}) {
    for (int n = 8; n < 80; n += 3) {
      const Mesh mesh = made("cut", *layout, 1, {.base = n});
      expect_sound(mesh);
      const double h = 2.0 / n;
      EXPECT_NEAR(area_of_b(mesh, *layout), std::numbers::pi * radius * radius, 1.2 * h * h);
      EXPECT_GT(quality_of(mesh).diameter.least, h / 3) << n;  // legs of h / 4 at least
      EXPECT_GT(quality_of(mesh).edge_ratio.least, 0.1) << n;
    }
  }
}

TEST(Cut, KeepsTheCornersOfATurnedSquare) {
  for (int i = 0; i < 40; ++i) {
    const Point axis{std::cos(0.37 * i), std::sin(0.37 * i)};
    const Layout layout = two_regions([axis](Point p) {
      const Point from = p - Point{0.07, -0.03};
      return std::max(std::abs(dot(axis, from)), std::abs(cross(axis, from))) < 0.5;
    });
    const Mesh mesh = made("cut", layout, 1, {.base = 7 + i});
    expect_sound(mesh);
    EXPECT_NEAR(area_of_b(mesh, layout), 1, 1e-9) << i;
  }
}

TEST(Cut, IsSoundWhereTheGridIsTooCoarseForTheBorders) {
  for (int i = 1; i < 60; ++i) {
    const Layout layout = two_regions([i](Point p) {
      return i % 2 == 0 ? std::sin(i * p.x + 1) * std::cos(7 * p.y) > 0.1
                        : std::abs(std::remainder(p.x + 0.02 * i * p.y, 0.7)) +
                                  std::abs(std::remainder(p.y, 0.9)) <
                              0.3;
    });
    const Mesh mesh = make_mesh(find_family("cut"), {.base = 1 + i % 13}, layout, 1);
    expect_sound(mesh);
    EXPECT_NEAR(mesh.measure(), 4, 1e-12) << i;
  }
}

}  // namespace
}  // namespace polyrate
