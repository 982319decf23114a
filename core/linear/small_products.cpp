#include "core/linear/small_products.hpp"

#include <algorithm>
#include <array>

#include <Eigen/Core>

namespace polyrate {
namespace {

using Eigen::internal::ploadu;
using Eigen::internal::pmadd;
using Eigen::internal::pset1;
using std::ptrdiff_t;

constexpr int widest = Eigen::internal::packet_traits<double>::size;

/// So many doubles in one register.
template <int Lanes>
struct Register {
  using Type = typename Eigen::internal::find_best_packet<double, Lanes>::type;
};
template <>
struct Register<1> {
  using Type = double;
};

template <int Lanes>
double sum_of_lanes(typename Register<Lanes>::Type packet) {
  if constexpr (Lanes == 1) {
    return packet;
  } else {
    using Half = typename Register<Lanes / 2>::Type;
    std::array<double, Lanes> lanes{};
    Eigen::internal::pstoreu(lanes.data(), packet);
    return sum_of_lanes<Lanes / 2>(
        Eigen::internal::padd(ploadu<Half>(lanes.data()), ploadu<Half>(&lanes[Lanes / 2])));
  }
}

struct SmallProduct {
  ProductSize size;
  double factor;
  Strided a;
  Strided b;
  double* c;
  ptrdiff_t c_step;

  /// `Depth` registers of rows from row i. The last may stop short at the last row: it then starts
  /// earlier, and overlaps the one before.
  template <int Lanes, int Depth, int Width>
  void add_tile(ptrdiff_t i, ptrdiff_t j) const {
    using Packet = typename Register<Lanes>::Type;
    const ptrdiff_t last = std::min<ptrdiff_t>((Depth - 1) * Lanes, size.rows - Lanes - i);
    const auto row = [last](int d) { return d + 1 < Depth ? d * Lanes : last; };
    Packet sums[Width][Depth]{};
    const double* left = a.data + i;
    const double* right = b.data + j * b.column_step;
    for (ptrdiff_t t = 0; t < size.terms; ++t, left += a.column_step, right += b.row_step) {
#pragma GCC unroll 8
      for (int w = 0; w < Width; ++w) {
        const Packet entry = pset1<Packet>(right[w * b.column_step]);
#pragma GCC unroll 4
        for (int d = 0; d < Depth; ++d)
          sums[w][d] = pmadd(ploadu<Packet>(left + row(d)), entry, sums[w][d]);
      }
    }
#pragma GCC unroll 8
    for (int w = 0; w < Width; ++w) {
      // All are read before any is written, so that rows in two registers get one value twice.
      double* target = c + (j + w) * c_step + i;
#pragma GCC unroll 4
      for (int d = 0; d < Depth; ++d) {
        sums[w][d] = pmadd(pset1<Packet>(factor), sums[w][d], ploadu<Packet>(target + row(d)));
      }
#pragma GCC unroll 4
      for (int d = 0; d < Depth; ++d) Eigen::internal::pstoreu(target + row(d), sums[w][d]);
    }
  }

  template <int Lanes, int Depth>
  void add_strip(ptrdiff_t i) const {
    ptrdiff_t j = 0;
    for (; j + 4 <= size.columns; j += 4) add_tile<Lanes, Depth, 4>(i, j);
    if (size.columns - j >= 2) add_tile<Lanes, Depth, 2>(i, j);
    if (size.columns % 2 == 1) add_tile<Lanes, Depth, 1>(i, size.columns - 1);
  }

  template <int Lanes>
  void add() const {
    if constexpr (Lanes > 1) {
      if (size.rows < Lanes) return add<Lanes / 2>();
    }
    // Only a register in the same strip may be overlapped, so the last strip has two or three.
    for (ptrdiff_t i = 0, left = (size.rows + Lanes - 1) / Lanes; left > 0;) {
      const ptrdiff_t depth = left == 4 ? 2 : std::min<ptrdiff_t>(left, 3);
      if (depth == 3) add_strip<Lanes, 3>(i);
      if (depth == 2) add_strip<Lanes, 2>(i);
      if (depth == 1) add_strip<Lanes, 1>(i);
      i += depth * Lanes;
      left -= depth;
    }
  }
};

/// Three or four columns of each factor, of which the last may repeat.
template <int Width>
void inner_tile(ProductSize size, Strided a, Strided b, ptrdiff_t i, ptrdiff_t j, double* c) {
  using Packet = Register<widest>::Type;
  std::array<ptrdiff_t, Width> rows{};
  std::array<ptrdiff_t, Width> columns{};
  for (int w = 0; w < Width; ++w) {
    rows[w] = std::min(i + w, size.rows - 1);
    columns[w] = std::min(j + w, size.columns - 1);
  }
  Packet sums[Width][Width]{};
  const auto add = [&](ptrdiff_t t, const auto& keep) {
#pragma GCC unroll 4
    for (int w = 0; w < Width; ++w) {
      const Packet right = keep(ploadu<Packet>(b.data + columns[w] * b.column_step + t));
#pragma GCC unroll 4
      for (int v = 0; v < Width; ++v) {
        sums[w][v] = pmadd(ploadu<Packet>(a.data + rows[v] * a.column_step + t), right, sums[w][v]);
      }
    }
  };
  ptrdiff_t t = 0;
  for (; t + widest <= size.terms; t += widest) add(t, [](Packet all) { return all; });
  if (t < size.terms) {
    static constexpr std::array<double, 16> mask{0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};
    const Packet fresh = ploadu<Packet>(&mask[8 - widest + size.terms - t]);
    add(size.terms - widest, [&](Packet all) { return Eigen::internal::pmul(all, fresh); });
  }
#pragma GCC unroll 4
  for (int w = 0; w < Width; ++w) {
#pragma GCC unroll 4
    for (int v = 0; v < Width; ++v) {
      c[columns[w] * size.rows + rows[v]] = sum_of_lanes<widest>(sums[w][v]);
    }
  }
}

}  // namespace

void add_small_product(ProductSize size, double factor, Strided a, Strided b, double* c,
                       ptrdiff_t c_step) {
  SmallProduct{size, factor, a, b, c, c_step}.add<widest>();
}

void small_inner_products(ProductSize size, Strided a, Strided b, double* c) {
  constexpr int width = widest == 8 ? 4 : 3;  // the widest registers are twice as many
  const bool symmetric =
      a.data == b.data && a.column_step == b.column_step && size.rows == size.columns;
  for (ptrdiff_t j = 0; j < size.columns; j += width) {
    for (ptrdiff_t i = symmetric ? j : 0; i < size.rows; i += width) {
      inner_tile<width>(size, a, b, i, j, c);
    }
  }
  for (ptrdiff_t j = 0; symmetric && j < size.columns; ++j) {
    for (ptrdiff_t i = 0; i < j; ++i) c[j * size.rows + i] = c[i * size.rows + j];
  }
}

}  // namespace polyrate
