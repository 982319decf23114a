#pragma once

#include "core/methods/scheme.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

/// What decides the cost of a solve on a mesh. Counts are real numbers, as they may be far too
/// large to build.
struct MeshSize {
  double cells = 0;
  double faces = 0;      ///< inside the domain
  double couplings = 0;  ///< the sum over the cells of their squared number of faces
  double shapes = 0;
  double cut = 0;  ///< the faces that a straight cut through the middle meets
  int dimension = 2;
};

[[nodiscard]] MeshSize size_of(const Mesh& mesh);

/// The same from counts alone, for a mesh that is too large to sample.
[[nodiscard]] MeshSize guessed_size(double cells, double faces, bool random, int dimension);

/// The size after halving h this many times.
[[nodiscard]] MeshSize refined(const MeshSize& size, int times);

struct Estimate {
  double cells = 0;
  double unknowns = 0;
  double bytes = 0;         ///< at the peak
  double kept_bytes = 0;    ///< by the solution alone
  double seconds = 0;       ///< on one core, roughly: good for comparing cases
  double direct_bytes = 0;  ///< at the peak with each linear solver, whichever the case takes
  double multigrid_bytes = 0;
};

[[nodiscard]] Estimate estimate(const MeshSize& size, const UnknownCounts& counts,
                                const Problem& problem, LinearChoice solver);

}  // namespace polyrate
