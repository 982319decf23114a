#pragma once

#include <optional>

namespace polyrate {

struct GmshElement {
  int shape = 0;  ///< the linear type of `vtk` with the same corners, which come first
  int nodes = 0;
};

/// By Gmsh's number: points, and lines, surfaces and solids of every order that Gmsh writes.
[[nodiscard]] std::optional<GmshElement> gmsh_element(int type);

}  // namespace polyrate
