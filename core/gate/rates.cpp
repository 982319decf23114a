#include "core/gate/rates.hpp"

#include <array>
#include <cmath>

namespace polyrate {

std::optional<double> observed_order(Sample coarse, Sample fine) {
  if (!(fine.resolution > coarse.resolution)) return std::nullopt;
  return fitted_order(std::array{coarse, fine});
}

std::optional<double> fitted_order(std::span<const Sample> samples) {
  // Offsets from the first sample make equal resolutions and equal errors cancel exactly.
  double mean = 0;
  for (const Sample& sample : samples) mean += sample.resolution - samples[0].resolution;
  mean /= static_cast<double>(samples.size());
  double spread = 0;
  double fall = 0;
  for (const Sample& sample : samples) {
    const double offset = sample.resolution - samples[0].resolution - mean;
    spread += offset * offset;
    fall += offset * (std::log(samples[0].error) - std::log(sample.error));
  }
  const double order = fall / spread;
  return std::isfinite(order) ? std::optional(order) : std::nullopt;
}

}  // namespace polyrate
