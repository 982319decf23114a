#include "manufactured/formula/tensor/tensor.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

InputError mismatch(std::string_view action, const TensorExpr& a, const TensorExpr& b,
                    std::string_view advice = "") {
  return InputError(fmt::format("cannot {} {} and {}.{}{}", action, shape_text(a.extents),
                                shape_text(b.extents), advice.empty() ? "" : " ", advice));
}

int rows_of_square(const TensorExpr& matrix, std::string_view function) {
  if (matrix.rank() == 2 && matrix.extents[0] == matrix.extents[1]) return matrix.extents[0];
  throw InputError(
      fmt::format("{} takes a square tensor, not {}.", function, shape_text(matrix.extents)));
}

int rows_of_small_square(const TensorExpr& matrix, std::string_view function) {
  const int rows = rows_of_square(matrix, function);
  if (rows <= 3) return rows;
  throw InputError(
      fmt::format("{} takes at most 3 rows, not {}.", function, shape_text(matrix.extents)));
}

Expr cofactor(Graph& graph, const TensorExpr& matrix, int row, int column) {
  const int n = matrix.extents[0];
  const auto at = [&](int down, int right) {
    return matrix.entries[(row + down) % n * n + (column + right) % n];
  };
  if (n == 1) return Graph::one;
  if (n == 2) return row == column ? at(1, 1) : graph.negate(at(1, 1));
  const Expr diagonal = graph.multiply(at(1, 1), at(2, 2));
  return graph.subtract(diagonal, graph.multiply(at(1, 2), at(2, 1)));
}

}  // namespace

TensorExpr TensorExpr::zeros(Extents extents) {
  std::size_t count = 1;
  for (const int extent : extents) count = std::min(count * extent, most_entries + 1);
  if (extents.size() > highest_rank || count > most_entries) {
    throw InputError(fmt::format("this would be {}, past the limits of {} indices and {} entries.",
                                 shape_text(extents), highest_rank, most_entries));
  }
  TensorExpr tensor;
  tensor.extents = std::move(extents);
  tensor.entries.assign(count, Graph::zero);
  return tensor;
}

std::string shape_text(const Extents& extents) {
  if (extents.empty()) return "a scalar";
  if (extents.size() == 1) return fmt::format("a vector of {}", extents[0]);
  return fmt::format("a {} tensor", fmt::join(extents, " x "));
}

std::vector<int> indices_of(const Extents& extents, std::size_t entry) {
  std::vector<int> indices(extents.size());
  for (std::size_t i = extents.size(); i-- > 0; entry /= extents[i]) {
    indices[i] = static_cast<int>(entry % extents[i]);
  }
  return indices;
}

TensorExpr stacked(std::span<const TensorExpr> parts) {
  Extents extents = parts[0].extents;
  extents.insert(extents.begin(), static_cast<int>(parts.size()));
  TensorExpr whole = TensorExpr::zeros(extents);
  whole.entries.clear();
  for (const TensorExpr& part : parts) {
    if (part.extents != parts[0].extents) throw mismatch("list together", parts[0], part);
    whole.entries.insert(whole.entries.end(), part.entries.begin(), part.entries.end());
  }
  return whole;
}

TensorExpr slice(const TensorExpr& tensor, int index) {
  TensorExpr part = TensorExpr::zeros({tensor.extents.begin() + 1, tensor.extents.end()});
  const std::size_t size = part.entries.size();
  for (std::size_t i = 0; i < size; ++i) part.entries[i] = tensor.entries[index * size + i];
  return part;
}

TensorExpr map_entries(TensorExpr tensor, const std::function<Expr(Expr)>& change) {
  for (Expr& entry : tensor.entries) entry = change(entry);
  return tensor;
}

TensorExpr zip_entries(TensorExpr a, const TensorExpr& b, std::string_view action,
                       const std::function<Expr(Expr, Expr)>& combine) {
  if (a.extents != b.extents) throw mismatch(action, a, b);
  for (std::size_t i = 0; i < a.entries.size(); ++i) {
    a.entries[i] = combine(a.entries[i], b.entries[i]);
  }
  return a;
}

TensorExpr arithmetic(Graph& graph, Op op, const TensorExpr& a, const TensorExpr& b) {
  if (op == Op::add || op == Op::subtract) {
    return zip_entries(a, b, op == Op::add ? "add" : "take the difference of",
                       [&](Expr left, Expr right) { return graph.make(op, left, right); });
  }
  if (b.rank() == 0) {
    return map_entries(a, [&](Expr entry) {
      return a.rank() > 0 && entry == Graph::zero ? entry : graph.make(op, entry, b.entries[0]);
    });
  }
  if (op == Op::divide) throw mismatch("take the quotient of", a, b, "A divisor is a scalar.");
  if (a.rank() == 0) return outer_product(graph, a, b);
  if (a.rank() == 1 && b.rank() == 1) {
    throw mismatch("multiply", a, b, "Write dot(a, b), cross(a, b) or outer(a, b).");
  }
  return dot_product(graph, a, b);
}

TensorExpr dot_product(Graph& graph, const TensorExpr& a, const TensorExpr& b) {
  if (a.rank() == 0 && b.rank() == 0) return outer_product(graph, a, b);
  if (a.rank() == 0 || b.rank() == 0 || a.extents.back() != b.extents.front()) {
    throw mismatch("multiply", a, b, "The last index of the first meets the first of the second.");
  }
  Extents extents(a.extents.begin(), a.extents.end() - 1);
  extents.insert(extents.end(), b.extents.begin() + 1, b.extents.end());
  TensorExpr result = TensorExpr::zeros(extents);
  const std::size_t shared = b.extents.front();
  const std::size_t columns = b.entries.size() / shared;
  for (std::size_t i = 0; i < result.entries.size(); ++i) {
    for (std::size_t k = 0; k < shared; ++k) {
      const Expr term =
          graph.multiply(a.entries[i / columns * shared + k], b.entries[k * columns + i % columns]);
      result.entries[i] = graph.add(result.entries[i], term);
    }
  }
  return result;
}

TensorExpr inner_product(Graph& graph, const TensorExpr& a, const TensorExpr& b) {
  const TensorExpr terms = zip_entries(a, b, "take the inner product of",
                                       [&](Expr p, Expr q) { return graph.multiply(p, q); });
  Expr sum = Graph::zero;
  for (const Expr term : terms.entries) sum = graph.add(sum, term);
  return TensorExpr(sum);
}

TensorExpr outer_product(Graph& graph, const TensorExpr& a, const TensorExpr& b) {
  Extents extents = a.extents;
  extents.insert(extents.end(), b.extents.begin(), b.extents.end());
  TensorExpr result = TensorExpr::zeros(extents);
  const std::size_t size = b.entries.size();
  for (std::size_t i = 0; i < result.entries.size(); ++i) {
    result.entries[i] = graph.multiply(a.entries[i / size], b.entries[i % size]);
  }
  return result;
}

TensorExpr identity_tensor(int size) {
  TensorExpr result = TensorExpr::zeros({size, size});
  for (int i = 0; i < size; ++i) result.entries[i * size + i] = Graph::one;
  return result;
}

TensorExpr transposed(const TensorExpr& matrix) {
  if (matrix.rank() != 2) {
    throw InputError(fmt::format("transpose takes a tensor with two indices, not {}.",
                                 shape_text(matrix.extents)));
  }
  const int rows = matrix.extents[0];
  const int columns = matrix.extents[1];
  TensorExpr result = TensorExpr::zeros({columns, rows});
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j)
      result.entries[j * rows + i] = matrix.entries[i * columns + j];
  }
  return result;
}

TensorExpr symmetric_part(Graph& graph, const TensorExpr& matrix) {
  rows_of_square(matrix, "sym");
  return zip_entries(matrix, transposed(matrix), "", [&](Expr a, Expr b) {
    const Expr sum = graph.add(a, b);
    return a == b ? a : graph.divide(sum, graph.constant(2));
  });
}

TensorExpr trace_of(Graph& graph, const TensorExpr& matrix) {
  return inner_product(graph, matrix, identity_tensor(rows_of_square(matrix, "trace")));
}

TensorExpr determinant_of(Graph& graph, const TensorExpr& matrix) {
  const int rows = rows_of_small_square(matrix, "det");
  Expr sum = Graph::zero;
  for (int j = 0; j < rows; ++j) {
    sum = graph.add(sum, graph.multiply(matrix.entries[j], cofactor(graph, matrix, 0, j)));
  }
  return TensorExpr(sum);
}

TensorExpr inverse_of(Graph& graph, const TensorExpr& matrix) {
  const int rows = rows_of_small_square(matrix, "inverse");
  TensorExpr adjugate = matrix;
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < rows; ++j) adjugate.entries[j * rows + i] = cofactor(graph, matrix, i, j);
  }
  return arithmetic(graph, Op::divide, adjugate, determinant_of(graph, matrix));
}

}  // namespace polyrate
