#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// The number of values that each index takes: none for a scalar, one for a vector.
using Extents = std::vector<int>;

/// A scalar, a vector or a tensor of formulas.
struct TensorExpr {
  static constexpr int highest_rank = 4;
  static constexpr std::size_t most_entries = 4096;

  Extents extents;
  std::vector<Expr> entries;  ///< with the last index running fastest

  TensorExpr() : TensorExpr(Graph::zero) {}
  explicit TensorExpr(Expr scalar) : entries{scalar} {}

  /// All zero.
  /// @throws InputError past the limits above
  [[nodiscard]] static TensorExpr zeros(Extents extents);

  [[nodiscard]] int rank() const { return static_cast<int>(extents.size()); }
};

/// "a scalar", "a vector of 2" or "a 2 x 3 tensor".
[[nodiscard]] std::string shape_text(const Extents& extents);

/// The indices, from 0, of the entry at this place in the list.
[[nodiscard]] std::vector<int> indices_of(const Extents& extents, std::size_t entry);

// Each of these throws an InputError, without a place, that names the shapes that do not fit.

/// The parts along a new first index.
[[nodiscard]] TensorExpr stacked(std::span<const TensorExpr> parts);

/// What is left when the first index has this value.
/// @pre 0 <= index < extents[0]
[[nodiscard]] TensorExpr slice(const TensorExpr& tensor, int index);

[[nodiscard]] TensorExpr map_entries(TensorExpr tensor, const std::function<Expr(Expr)>& change);

/// @param action such as "add", for the error
[[nodiscard]] TensorExpr zip_entries(TensorExpr a, const TensorExpr& b, std::string_view action,
                                     const std::function<Expr(Expr, Expr)>& combine);

/// What + - * and / do. A product of two tensors, or of a tensor and a vector, is their dot().
[[nodiscard]] TensorExpr arithmetic(Graph& graph, Op op, const TensorExpr& a, const TensorExpr& b);

/// Sums over the last index of a and the first of b.
[[nodiscard]] TensorExpr dot_product(Graph& graph, const TensorExpr& a, const TensorExpr& b);

/// Sums over all indices.
[[nodiscard]] TensorExpr inner_product(Graph& graph, const TensorExpr& a, const TensorExpr& b);
[[nodiscard]] TensorExpr outer_product(Graph& graph, const TensorExpr& a, const TensorExpr& b);
[[nodiscard]] TensorExpr identity_tensor(int size);
[[nodiscard]] TensorExpr transposed(const TensorExpr& matrix);
[[nodiscard]] TensorExpr symmetric_part(Graph& graph, const TensorExpr& matrix);
[[nodiscard]] TensorExpr trace_of(Graph& graph, const TensorExpr& matrix);

/// These two take up to 3 rows.
[[nodiscard]] TensorExpr determinant_of(Graph& graph, const TensorExpr& matrix);
[[nodiscard]] TensorExpr inverse_of(Graph& graph, const TensorExpr& matrix);

}  // namespace polyrate
