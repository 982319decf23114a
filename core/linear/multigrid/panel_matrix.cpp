#include "core/linear/multigrid/panel_matrix.hpp"

namespace polyrate {
namespace {

constexpr int panel_rows = 8;
using Panel = Eigen::Array<double, panel_rows, 1>;
using PanelView = Eigen::Map<const Panel, Eigen::AlignedMax>;

}  // namespace

PanelMatrix::PanelMatrix(const Eigen::MatrixXd& matrix)
    : columns_(static_cast<int>(matrix.cols())),
      padded_rows_(static_cast<int>(matrix.rows() + panel_rows - 1) / panel_rows * panel_rows),
      panels_(Eigen::VectorXd::Zero(Eigen::Index{padded_rows_} * columns_)) {
  for (int j = 0; j < columns_; ++j) {
    for (int i = 0; i < matrix.rows(); ++i) {
      panels_[(i / panel_rows * columns_ + j) * panel_rows + i % panel_rows] = matrix(i, j);
    }
  }
}

void PanelMatrix::multiply(const double* vectors, int count, double* products) const {
  const int n = columns_;
  const int m = padded_rows_;
  // Four vectors share each load of the matrix.
  for (; count >= 4; count -= 4, vectors += 4 * n, products += 4 * m) {
    const double* entries = panels_.data();
    for (int i = 0; i < m; i += panel_rows) {
      Panel first = Panel::Zero();
      Panel second = first;
      Panel third = first;
      Panel fourth = first;
      for (int j = 0; j < n; ++j, entries += panel_rows) {
        const Panel column = PanelView(entries);
        first += column * vectors[j];
        second += column * vectors[n + j];
        third += column * vectors[2 * n + j];
        fourth += column * vectors[3 * n + j];
      }
      Panel::Map(products + i) = first;
      Panel::Map(products + m + i) = second;
      Panel::Map(products + 2 * m + i) = third;
      Panel::Map(products + 3 * m + i) = fourth;
    }
  }
  for (; count > 0; --count, vectors += n, products += m) {
    const double* entries = panels_.data();
    for (int i = 0; i < m; i += panel_rows) {
      Panel sum = Panel::Zero();
      for (int j = 0; j < n; ++j, entries += panel_rows) sum += PanelView(entries) * vectors[j];
      Panel::Map(products + i) = sum;
    }
  }
}

}  // namespace polyrate
