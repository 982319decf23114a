#include "core/linear/element_system.hpp"

namespace polyrate {

void unpack_with_signs(const SymmetricMatrix& matrix, std::span<const BlockRole> roles,
                       Eigen::MatrixXd& full) {
  matrix.unpack(full);
  const auto block_size = static_cast<int>(matrix.size() / std::ssize(roles));
  Eigen::Index i = 0;
  for (const BlockRole role : roles) {
    for (int j = 0; j < block_size; ++j, ++i) {
      if (!role.flips(j)) continue;
      full.row(i) *= -1;
      full.col(i) *= -1;
    }
  }
}

}  // namespace polyrate
