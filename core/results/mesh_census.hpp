#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace polyrate {

/// The cells of a region, or the faces under a boundary condition or between two regions.
struct MeshPart {
  enum class Kind { region, dirichlet, neumann, robin, interface, jump };

  Kind kind = Kind::region;
  std::string name;  ///< empty for the Dirichlet boundary that no entry takes
  std::int64_t count = 0;
  double measure = 0;  ///< their volume, area or length

  friend bool operator==(const MeshPart&, const MeshPart&) = default;
};

/// How a problem divides one mesh.
struct MeshCensus {
  std::string title;  ///< the mesh and its level, and the parameters if they matter
  std::vector<MeshPart> parts;
  int dimension = 2;

  friend bool operator==(const MeshCensus&, const MeshCensus&) = default;
};

}  // namespace polyrate
