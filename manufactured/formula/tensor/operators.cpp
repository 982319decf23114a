#include "manufactured/formula/tensor/operators.hpp"

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

using Given = std::span<const TensorExpr>;

constexpr int highest_derivative = 12;

std::optional<Variable> as_coordinate(const Graph& graph, Expr expr) {
  const Node node = graph[expr];
  if (node.op != Op::variable || static_cast<int>(node.value) > variable_t) return std::nullopt;
  return static_cast<Variable>(node.value);
}

/// diff(u, x), diff(u, x, y) or diff(u, x, 2).
TensorExpr differentiated(Frame& frame, Given given) {
  const Graph& graph = frame.graph();
  TensorExpr result = given[0];
  for (std::size_t i = 1; i < given.size(); ++i) {
    const auto variable = as_coordinate(graph, given[i].entries[0]);
    if (!variable || given[i].rank() > 0) {
      throw InputError(
          fmt::format("argument {} of diff must be one of the 'coordinates', as in diff(u, x) or "
                      "diff(u, x, 2).",
                      i + 1));
    }
    double times = 1;
    if (i + 1 < given.size() && given[i + 1].rank() == 0) {
      if (const auto count = graph.number(given[i + 1].entries[0])) {
        times = *count;
        ++i;
      }
    }
    if (!is_integer(times) || times < 1 || times > highest_derivative) {
      throw InputError(fmt::format("the order of a derivative is a whole number from 1 to {}.",
                                   highest_derivative));
    }
    for (int k = 0; k < static_cast<int>(times); ++k) result = frame.partial(result, *variable);
  }
  return result;
}

template <TensorExpr (*function)(Graph&, const TensorExpr&)>
TensorExpr of_one(Frame& frame, Given given) {
  return function(frame.graph(), given[0]);
}

template <TensorExpr (*function)(Graph&, const TensorExpr&, const TensorExpr&)>
TensorExpr of_two(Frame& frame, Given given) {
  return function(frame.graph(), given[0], given[1]);
}

constexpr TensorOperator all_operators[] = {
    {"diff", 2, differentiated, true},
    {"grad", 1, [](Frame& frame, Given a) { return frame.gradient(a[0]); }},
    {"div", 1, [](Frame& frame, Given a) { return frame.divergence(a[0]); }},
    {"curl", 1, [](Frame& frame, Given a) { return frame.curl(a[0]); }},
    {"laplacian", 1, [](Frame& frame, Given a) { return frame.divergence(frame.gradient(a[0])); }},
    {"dot", 2, of_two<dot_product>},
    {"cross", 2, [](Frame& frame, Given a) { return frame.cross(a[0], a[1]); }},
    {"outer", 2, of_two<outer_product>},
    {"inner", 2, of_two<inner_product>},
    {"transpose", 1, [](Frame& /*unused*/, Given a) { return transposed(a[0]); }},
    {"sym", 1, of_one<symmetric_part>},
    {"trace", 1, of_one<trace_of>},
    {"det", 1, of_one<determinant_of>},
    {"inverse", 1, of_one<inverse_of>}};

}  // namespace

std::span<const TensorOperator> tensor_operators() {
  return all_operators;
}

TensorExpr indexed(const Frame& frame, const TensorExpr& tensor, Expr index) {
  if (tensor.rank() == 0) throw InputError("a scalar takes no index.");
  double place = frame.graph().number(index).value_or(-1);
  const auto coordinate = as_coordinate(frame.graph(), index);
  if (coordinate && *coordinate != variable_t) place = *coordinate;
  if (!is_integer(place) || place < 0 || place >= tensor.extents[0]) {
    throw InputError(
        fmt::format("an index of {} is a whole number from 0 to {}, or a coordinate of space.",
                    shape_text(tensor.extents), tensor.extents[0] - 1));
  }
  return slice(tensor, static_cast<int>(place));
}

}  // namespace polyrate
