#pragma once

#include "core/hybrid/local/local_method.hpp"
#include "core/methods/scheme.hpp"

namespace polyrate {

/// The form (a grad_w v, grad_w w), with the scheme's penalty if it has one.
[[nodiscard]] LocalMethod weak_galerkin(const Scheme& scheme);

}  // namespace polyrate
