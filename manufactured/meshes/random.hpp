#pragma once

#include <cstdint>
#include <random>

namespace polyrate {

/// The same numbers on every machine: the standard fixes its engines, but not its distributions.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// In [0, 1).
  double uniform() { return static_cast<double>(engine_() >> 11U) * 0x1p-53; }
  /// From 0 to count - 1.
  int below(int count) { return static_cast<int>(engine_() % count); }

 private:
  std::mt19937_64 engine_;
};

}  // namespace polyrate
