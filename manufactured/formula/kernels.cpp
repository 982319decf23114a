#include "manufactured/formula/kernels.hpp"

#include <cstring>
#include <utility>

// glibc's vector maths library, which linking with libm brings in.
#if defined(__x86_64__) && defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 235
#if defined(__AVX512F__)
#define POLYRATE_VECTOR_ABI "_ZGVeN8"
#define POLYRATE_VECTOR_BYTES 64
#elif defined(__AVX2__)
#define POLYRATE_VECTOR_ABI "_ZGVdN4"
#define POLYRATE_VECTOR_BYTES 32
#else
#define POLYRATE_VECTOR_ABI "_ZGVbN2"
#define POLYRATE_VECTOR_BYTES 16
#endif
#endif

namespace polyrate {

#ifdef POLYRATE_VECTOR_ABI
using Pack = double __attribute__((vector_size(POLYRATE_VECTOR_BYTES)));
Pack pack_sin(Pack) __asm__(POLYRATE_VECTOR_ABI "v_sin");
Pack pack_cos(Pack) __asm__(POLYRATE_VECTOR_ABI "v_cos");
Pack pack_exp(Pack) __asm__(POLYRATE_VECTOR_ABI "v_exp");
Pack pack_log(Pack) __asm__(POLYRATE_VECTOR_ABI "v_log");
Pack pack_tanh(Pack) __asm__(POLYRATE_VECTOR_ABI "v_tanh");
Pack pack_atan(Pack) __asm__(POLYRATE_VECTOR_ABI "v_atan");
Pack pack_pow(Pack, Pack) __asm__(POLYRATE_VECTOR_ABI "vv_pow");
Pack pack_atan2(Pack, Pack) __asm__(POLYRATE_VECTOR_ABI "vv_atan2");
#endif

namespace {

template <class Action>
void for_each_value(double* __restrict result, const double* __restrict a,
                    const double* __restrict b, const double* __restrict c, std::size_t count,
                    Action action) {
  for (std::size_t first = 0; first < count; first += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      result[first + lane] = action(a[first + lane], b[first + lane], c[first + lane]);
    }
  }
}

template <class Action>
void run(const Instruction& step, Block* blocks, std::size_t count, Action action) {
  const auto operand = [&](int i) { return blocks[step.operands[i]].values.data(); };
  for_each_value(blocks[step.result].values.data(), operand(0), operand(1), operand(2), count,
                 action);
}

template <Op op>
void plain_kernel(const Instruction& step, Block* blocks, std::size_t count) {
  run(step, blocks, count, [](double a, double b, double c) { return operate(op, a, b, c); });
}

template <std::size_t... ops>
constexpr std::array<Instruction::Kernel, op_count> plain_kernels(std::index_sequence<ops...>) {
  return {plain_kernel<static_cast<Op>(ops)>...};
}

#ifdef POLYRATE_VECTOR_ABI
template <auto function, int... operands>
void pack_kernel(const Instruction& step, Block* blocks, std::size_t count) {
  for (std::size_t first = 0; first < count; first += sizeof(Pack) / sizeof(double)) {
    const auto load = [&](int operand) {
      Pack pack;
      std::memcpy(&pack, &blocks[step.operands[operand]].values[first], sizeof(Pack));
      return pack;
    };
    const Pack result = function(load(operands)...);
    std::memcpy(&blocks[step.result].values[first], &result, sizeof(Pack));
  }
}
#endif

}  // namespace

Instruction::Kernel kernel_of(Op op) {
#ifdef POLYRATE_VECTOR_ABI
  if (op == Op::sin) return pack_kernel<pack_sin, 0>;
  if (op == Op::cos) return pack_kernel<pack_cos, 0>;
  if (op == Op::exp) return pack_kernel<pack_exp, 0>;
  if (op == Op::log) return pack_kernel<pack_log, 0>;
  if (op == Op::tanh) return pack_kernel<pack_tanh, 0>;
  if (op == Op::atan) return pack_kernel<pack_atan, 0>;
  if (op == Op::power) return pack_kernel<pack_pow, 0, 1>;
  if (op == Op::atan2) return pack_kernel<pack_atan2, 0, 1>;
#endif
  static constexpr auto kernels = plain_kernels(std::make_index_sequence<op_count>());
  return kernels[static_cast<int>(op)];
}

void fill_kernel(const Instruction& step, Block* blocks, std::size_t count) {
  run(step, blocks, count, [shift = step.shift](double, double, double) { return shift; });
}

void affine_kernel(const Instruction& step, Block* blocks, std::size_t count) {
  run(step, blocks, count, [scale = step.scale, shift = step.shift](double a, double, double) {
    return scale * a + shift;
  });
}

}  // namespace polyrate
