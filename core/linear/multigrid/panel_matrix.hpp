#pragma once

#include <type_traits>

#include <Eigen/Core>

namespace polyrate {

/// A small dense matrix, laid out for products with a few vectors at a time.
class PanelMatrix {
 public:
  PanelMatrix() = default;
  explicit PanelMatrix(const Eigen::MatrixXd& matrix);

  [[nodiscard]] int columns() const { return columns_; }
  /// The rows, and zeros after them that fill the last panel.
  [[nodiscard]] int padded_rows() const { return padded_rows_; }

  /// @param vectors `count` of them, one after another
  /// @param products room for padded_rows() numbers for each
  void multiply(const double* vectors, int count, double* products) const;

 private:
  int columns_ = 0;
  int padded_rows_ = 0;
  Eigen::VectorXd panels_;
};

/// Calls body(width), with a constant that the compiler knows for the common sizes of a block.
template <class Body>
void with_width(int width, const Body& body) {
  switch (width) {
    case 1:
      return body(std::integral_constant<int, 1>());
    case 2:
      return body(std::integral_constant<int, 2>());
    case 3:
      return body(std::integral_constant<int, 3>());
    case 4:
      return body(std::integral_constant<int, 4>());
    case 6:
      return body(std::integral_constant<int, 6>());
    case 10:
      return body(std::integral_constant<int, 10>());
    default:
      return body(width);
  }
}

template <class Width>
inline constexpr int known_width = Width::value;
template <>
inline constexpr int known_width<int> = Eigen::Dynamic;

/// The values of one block, of a fixed size if with_width() gave one.
template <class Width>
using BlockValues = Eigen::Array<double, known_width<Width>, 1>;

template <class Width>
auto block_view(double* values, Width width) {
  return Eigen::Map<BlockValues<Width>>(values, static_cast<int>(width));
}

template <class Width>
auto block_view(const double* values, Width width) {
  return Eigen::Map<const BlockValues<Width>>(values, static_cast<int>(width));
}

}  // namespace polyrate
