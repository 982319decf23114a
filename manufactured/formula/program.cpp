#include "manufactured/formula/program.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

constexpr double largest_unrolled_power = 32;

Expr by_squaring(Graph& graph, Expr base, int exponent) {
  if (exponent == 0) return Graph::one;
  const Expr half = by_squaring(graph, base, exponent / 2);
  return graph.multiply(graph.multiply(half, half), exponent % 2 == 1 ? base : Graph::one);
}

/// Turns small whole and half powers into products, and division by a power of two into the
/// product that equals it exactly.
std::optional<Expr> cheaper(Graph& graph, const Node& node) {
  const Expr a = node.operands[0];
  const auto b = graph.number(node.operands[1]);
  if (!b) return std::nullopt;
  int exponent = 0;
  if (node.op == Op::divide && std::frexp(*b, &exponent) == 0.5 && std::isnormal(1 / *b)) {
    return graph.multiply(graph.constant(1 / *b), a);
  }
  if (node.op != Op::power || !is_integer(2 * *b) || std::abs(*b) > largest_unrolled_power) {
    return std::nullopt;
  }
  Expr power = by_squaring(graph, a, static_cast<int>(std::abs(*b)));
  if (!is_integer(*b)) power = graph.multiply(power, graph.make(Op::sqrt, a));
  return *b < 0 ? graph.divide(Graph::one, power) : power;
}

/// An instruction whose operands are still formulas.
struct Draft {
  Instruction step;
  int arity = 0;
};

Draft draft_of(const Graph& graph, const Node& node) {
  const auto affine = [](Expr operand, double scale, double shift) {
    return Draft{{affine_kernel, 0, {operand}, scale, shift}, 1};
  };
  const Expr a = node.operands[0];
  const Expr b = node.operands[1];
  const auto left = graph.number(a);
  const auto right = graph.number(b);
  if (node.op == Op::constant) return {{.kernel = fill_kernel, .shift = node.value}, 0};
  if (node.op == Op::negate) return affine(a, -1, -0.0);
  if (node.op == Op::multiply && left) return affine(b, *left, -0.0);
  if (node.op == Op::add || node.op == Op::subtract) {
    const double sign = node.op == Op::add ? 1 : -1;
    if (left) return affine(b, sign, *left);
    if (right) return affine(a, 1, sign * *right);
  }
  return {{kernel_of(node.op), 0, node.operands}, arity(node.op)};
}

/// Merges c * a, followed by a change of sign or the addition of a constant, into one instruction
/// that rounds as the two did.
void absorb_scaling(const Graph& graph, Draft& draft) {
  Instruction& step = draft.step;
  while (step.kernel == affine_kernel && std::abs(step.scale) == 1) {
    const Node inner = graph[step.operands[0]];
    if (inner.op != Op::multiply && inner.op != Op::negate) return;
    const Instruction scaling = draft_of(graph, inner).step;
    if (scaling.kernel != affine_kernel) return;
    step.scale *= scaling.scale;
    step.operands = scaling.operands;
  }
}

/// Copies `count` values and pads the last group with the last of them.
void load(const double* from, std::size_t count, Block& block) {
  std::fill_n(&block.values[(count - 1) / lanes * lanes], lanes, from[count - 1]);
  std::memcpy(block.values.data(), from, count * sizeof(double));
}

/// Copies `count` values and returns whether they are finite.
bool store(const Block& block, std::size_t count, double* to) {
  std::memcpy(to, block.values.data(), count * sizeof(double));
  // One more in the exponent carries into the sign bit just for infinity and NaN.
  constexpr std::uint64_t unit = std::uint64_t{1} << 52;
  std::uint64_t carries = 0;
  for (std::size_t i = 0; i < (count + lanes - 1) / lanes * lanes; ++i) {
    carries |= (std::bit_cast<std::uint64_t>(block.values[i]) & (0x7ff * unit)) + unit;
  }
  return carries >> 63 == 0;
}

}  // namespace

Program::Program(const Graph& graph, std::span<const Expr> formulas) {
  Graph lowered(Graph::Folding::all);
  const std::vector<Expr> roots =
      rewrite(graph, formulas, lowered, [&](const Node& node) { return cheaper(lowered, node); });
  const std::vector<Expr> order = lowered.needed_by(roots);

  // From the results down, so that what an instruction has absorbed gets none of its own.
  std::vector<int> readers(order.back() + 1);
  std::vector<Draft> drafts(readers.size());
  for (const Expr root : roots) ++readers[root];
  for (Expr expr = order.back(); expr >= 0; --expr) {
    if (readers[expr] == 0 || lowered[expr].op == Op::variable) continue;
    Draft& draft = drafts[expr] = draft_of(lowered, lowered[expr]);
    absorb_scaling(lowered, draft);
    for (int i = 0; i < draft.arity; ++i) ++readers[draft.step.operands[i]];
  }

  // A block is used again after its last reader, which keeps the working set in the L1 cache.
  std::vector<int> block_of(readers.size());
  std::vector<int> spare;
  for (const Expr expr : order) {
    if (readers[expr] == 0) continue;
    if (lowered[expr].op == Op::variable) {
      inputs_.push_back(block_of[expr] = static_cast<int>(lowered[expr].value));
      continue;
    }
    if (spare.empty()) spare.push_back(blocks_++);
    Instruction& step = steps_.emplace_back(drafts[expr].step);
    step.result = block_of[expr] = spare.back();
    spare.pop_back();
    for (int i = 0; i < drafts[expr].arity; ++i) {
      const Expr operand = step.operands[i];
      step.operands[i] = block_of[operand];
      if (--readers[operand] == 0 && block_of[operand] >= first_parameter) {
        spare.push_back(block_of[operand]);
      }
    }
  }
  for (const Expr root : roots) results_.push_back(block_of[root]);
}

bool Program::run(const VariableValues& variables, std::size_t n, std::span<double> out) const {
  thread_local std::vector<Block> storage;
  if (storage.size() < static_cast<std::size_t>(blocks_)) storage.resize(blocks_);
  Block* blocks = storage.data();
  bool finite = true;
  for (std::size_t first = 0; first < n; first += Block::size) {
    const std::size_t count = std::min(Block::size, n - first);
    for (const int input : inputs_) {
      if (variables[input].size() < n) {
        blocks[input].values.fill(variables[input][0]);
      } else {
        load(&variables[input][first], count, blocks[input]);
      }
    }
    for (const Instruction& step : steps_) step.kernel(step, blocks, count);
    for (std::size_t c = 0; c < results_.size(); ++c) {
      finite &= store(blocks[results_[c]], count, &out[c * n + first]);
    }
  }
  return finite;
}

bool Program::evaluate(Points at, Points normals, std::span<double> out) const {
  return run({at.x, at.y, at.z, {}, normals.x, normals.y, normals.z}, at.size(), out);
}

}  // namespace polyrate
