#pragma once

#include <span>
#include <string_view>

#include "manufactured/formula/tensor/frame.hpp"

namespace polyrate {

/// A function of vectors and tensors, which the formulas of a system of equations may call.
struct TensorOperator {
  std::string_view name;
  int arguments = 1;
  /// @throws InputError, without a place, if the arguments do not fit
  TensorExpr (*apply)(Frame&, std::span<const TensorExpr>) = nullptr;
  bool open_ended = false;  ///< it takes more arguments too
};

[[nodiscard]] std::span<const TensorOperator> tensor_operators();

/// The part of a tensor that an index selects: a whole number from 0, or a coordinate.
/// @throws InputError without a place
[[nodiscard]] TensorExpr indexed(const Frame& frame, const TensorExpr& tensor, Expr index);

}  // namespace polyrate
