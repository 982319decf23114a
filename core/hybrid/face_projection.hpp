#pragma once

#include <span>
#include <vector>

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// Coefficients on some faces: a column for each of their blocks, face after face.
struct FaceValues {
  std::vector<int> blocks;
  Eigen::MatrixXd values;
};

enum class FaceMoments {
  projection,  ///< Q_b of the function
  integrals,   ///< its integral against each mode
};

/// The normals that `field` sees point out of each face's first cell.
[[nodiscard]] FaceValues face_moments(const Discretization& d, std::span<const int> faces,
                                      const FaceField& field, FaceMoments kind,
                                      std::span<const Point> singular);

/// The field at the points of each rule in turn.
[[nodiscard]] Eigen::VectorXd sample_faces(std::span<const FaceRule> rules, const FaceField& field,
                                           int dimension);

/// The field as one that ignores the normals. It refers to `field`.
[[nodiscard]] FaceField on_faces(const Field& field);

}  // namespace polyrate
