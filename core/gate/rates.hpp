#pragma once

#include <optional>
#include <span>

namespace polyrate {

/// An error at one resolution: -log(h) along a series of meshes, or k along a series of degrees.
struct Sample {
  double resolution = 0;
  double error = 0;
};

/// The p of error = C exp(-p resolution) through two samples, which is C h^p on meshes. Empty
/// unless both errors are positive and finite and the resolution grows.
[[nodiscard]] std::optional<double> observed_order(Sample coarse, Sample fine);

/// The same p by least squares on the logarithms. Empty unless every error is positive and finite
/// and two resolutions differ.
[[nodiscard]] std::optional<double> fitted_order(std::span<const Sample> samples);

}  // namespace polyrate
