#pragma once

#include <array>
#include <cstddef>

#include "manufactured/formula/operation.hpp"

namespace polyrate {

/// Kernels work on whole groups of this many values. With no loop for a remainder, a value takes
/// the same instructions wherever it stands in a batch.
inline constexpr std::size_t lanes = 8;

/// The values of one formula at a run of points.
struct alignas(64) Block {
  static constexpr std::size_t size = 16 * lanes;
  std::array<double, size> values;
};

/// One step of a compiled formula, on numbered blocks. The result is none of the operands.
struct Instruction {
  using Kernel = void (*)(const Instruction&, Block* blocks, std::size_t count);

  Kernel kernel = nullptr;
  int result = 0;
  std::array<int, 3> operands{};
  double scale = 1;
  double shift = -0.0;  ///< the one value whose addition changes nothing, not even a zero's sign
};

/// result = op(operands)
/// @pre arity(op) > 0
[[nodiscard]] Instruction::Kernel kernel_of(Op op);

/// result = shift
void fill_kernel(const Instruction& step, Block* blocks, std::size_t count);

/// result = scale * operand + shift
void affine_kernel(const Instruction& step, Block* blocks, std::size_t count);

}  // namespace polyrate
