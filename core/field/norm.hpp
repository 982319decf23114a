#pragma once

#include <array>
#include <string_view>

namespace polyrate {

enum class Norm { l2_projection, energy, l2, h1, max };

struct NormInfo {
  Norm norm;
  std::string_view name;
  int order_above_k;  ///< the theory's order is k plus this
};

/// In the order of the enumeration.
inline constexpr std::array norms{NormInfo{Norm::l2_projection, "l2_projection", 1},
                                  NormInfo{Norm::energy, "energy", 0}, NormInfo{Norm::l2, "l2", 1},
                                  NormInfo{Norm::h1, "h1", 0}, NormInfo{Norm::max, "max", 1}};

/// The order of degree k on a smooth solution.
[[nodiscard]] constexpr double smooth_order(Norm norm, int k) {
  return k + norms[static_cast<int>(norm)].order_above_k;
}

}  // namespace polyrate
