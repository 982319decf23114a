#pragma once

#include <string_view>

#include "manufactured/problems/sample_points.hpp"

namespace polyrate {

/// How far the samples may be from their true places and normals, beyond round-off.
struct Blur {
  double point = 0;
  double normal = 0;
};

/// Compares two formulas wherever both are finite. They agree if they differ by no more than one
/// part in 1e9, plus what round-off and the blur can explain.
/// @param source the words that lead to the second value in the error, such as "u gives"
/// @throws InputError at `given` with the point where they differ most, and both values
void require_agreement(const Instance& instance, const Formula& given, const Formula& derived,
                       const Samples& samples, std::string_view source, Blur blur = {});

}  // namespace polyrate
