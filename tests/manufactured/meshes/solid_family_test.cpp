#include <numbers>

#include <gtest/gtest.h>

#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"
#include "core/mesh/shapes.hpp"
#include "manufactured/meshes/family.hpp"
#include "tests/support/expect_error.hpp"
#include "tests/support/meshes.hpp"

namespace polyrate {
namespace {

/// The regions "a" and "b" of the cube (-1, 1)^3.
Layout in_cube(const std::function<int(Point)>& region_at) {
  Layout layout{{{-1, -1, -1}, {1, 1, 1}}, {{"a", ""}, {"b", ""}}};
  layout.dimension = 3;
  layout.locate = [region_at](Points at, std::span<int> out) {
    for (std::size_t i = 0; i < at.size(); ++i) {
      const bool within = std::max({std::abs(at.x[i]), std::abs(at.y[i]), std::abs(at.z[i])}) <= 1;
      out[i] = within ? region_at(at[i]) : Layout::outside;
    }
  };
  return layout;
}

Mesh solid(const std::string& name, const Layout& layout, int level, FamilyOptions options = {}) {
  const MeshFamily& family = find_family(name);
  options.base = fitting_base(family, options, layout);
  return make_mesh(family, options, layout, level);
}

double volume_of_b(const Mesh& mesh, const Layout& layout) {
  const std::vector<int> regions = assign_regions(mesh, layout);
  Polytope cell;
  double volume = 0;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    volume += regions[c] * measure_of(mesh.polytope(c, cell));
  }
  return volume;
}

/// Faces are flat and all matched but for the surface, and pieces fill each cell.
void expect_filled(const Mesh& mesh, double volume) {
  Facet face;
  double surface = 0;
  for (int f = 0; f < mesh.face_count(); ++f) {
    const FacePlane plane(mesh.facet(f, face).corners);
    for (const Point corner : face.corners) ASSERT_NEAR(plane.to_plane(corner).z, 0, 1e-11);
    if (mesh.face(f).on_boundary()) surface += measure_of(face);
  }
  EXPECT_NEAR(surface, 24, 1e-10);
  Polytope cell;
  double sum = 0;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    for (const SolidPiece& piece : solid_pieces(mesh.polytope(c, cell)))
      sum += std::abs(piece.volume());
  }
  EXPECT_NEAR(sum, volume, 1e-10);
}

TEST(SolidFamilies, FillTheDomainAndFollowFlatInterfaces) {
  const Layout corner = in_cube([](Point p) {
    return std::min({p.x, p.y, p.z}) > 0 ? Layout::outside : static_cast<int>(p.z < 0);
  });
  const Layout core = in_cube([](Point p) {
    return std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)}) < 1.0 / 3;
  });
  for (const MeshFamily* family : mesh_families()) {
    SCOPED_TRACE(family->name);
    const FamilyOptions options{.cells = {rectangle(0, 0, 0.5, 1), rectangle(0.5, 0, 1, 1)}};
    const Mesh notched = solid(family->name, corner, 2, options);
    expect_filled(notched, 7);
    EXPECT_NEAR(volume_of_b(notched, corner), 4, 1e-10);
    if (family->per_cube.cells == 0 && family->name != "heptagons") continue;
    const Mesh whole = solid(family->name, core, 2, options);
    expect_filled(whole, 8);
    EXPECT_NEAR(volume_of_b(whole, core), 8.0 / 27, 1e-10);
  }
}

TEST(SolidFamilies, RandomOnesAreSoundForAnySeed) {
  const Layout plain = in_cube([](Point) { return 0; });
  for (const char* name : {"voronoi", "perturbed"}) {
    for (unsigned seed = 0; seed < 6; ++seed) {
      SCOPED_TRACE(testing::Message() << name << " " << seed);
      const FamilyOptions options{
          .base = 5, .seed = seed, .lloyd = seed, .amount = 0.25, .prisms = seed == 5};
      expect_filled(make_mesh(find_family(name), options, plain, 1), 8);
    }
  }
}

TEST(SolidFamilies, TilingsHaveAsManyShapesOnEveryLevel) {
  const Layout plain = in_cube([](Point) { return 0; });
  for (const char* name : {"cubes", "tetrahedra", "dented", "heptagons"}) {
    EXPECT_EQ(classify_shapes(solid(name, plain, 3)).size(),
              classify_shapes(solid(name, plain, 2)).size())
        << name;
  }
}

TEST(SolidFamilies, FollowWhatTheirFacesCanAndRefuseTheRest) {
  const Layout slanted = in_cube([](Point p) { return p.z > p.x; });
  EXPECT_NEAR(volume_of_b(solid("tetrahedra", slanted, 2), slanted), 4, 1e-12);
  for (const char* name : {"cubes", "triangles"}) {
    EXPECT_TRUE(refuses([&] { solid(name, slanted, 1); }, {"cannot fit", "a mesh file"}));
  }
  const Layout peg = in_cube([](Point p) { return std::hypot(p.x, p.y) < 0.6 && p.z > 0; });
  EXPECT_NEAR(volume_of_b(solid("cut", peg, 4), peg), 0.36 * std::numbers::pi, 0.02);
  const Layout plane = two_regions([](Point) { return 0; });
  EXPECT_TRUE(refuses([&] { solid("cubes", plane, 1); }, {"lies in the plane"}));
}

}  // namespace
}  // namespace polyrate
