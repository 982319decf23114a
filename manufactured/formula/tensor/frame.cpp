#include "manufactured/formula/tensor/frame.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

bool names_an_angle(const std::string& name) {
  return name == "phi" || name == "theta" || name == "varphi" || name == "Phi" || name == "Theta";
}

bool names_the_axis(const std::string& name) {
  return name == "z" || name == "Z";
}

/// Whether the second of the cylindrical coordinates is z rather than the angle.
bool is_axisymmetric(const std::vector<std::string>& names) {
  if (names.size() == 2 && !names_the_axis(names[1]) && !names_an_angle(names[1])) {
    throw InputError(
        fmt::format("'{}' could be the angle or the axis. Name it phi or theta for the angle, or z "
                    "for the axis.",
                    names[1]));
  }
  if (names.size() == 3 && (names_the_axis(names[1]) || names_an_angle(names[2]))) {
    throw InputError("cylindrical coordinates come in the order [r, phi, z].");
  }
  return names.size() == 2 && names_the_axis(names[1]);
}

}  // namespace

Frame::Frame(Graph& graph, CoordinateSystem system, const std::vector<std::string>& names)
    : graph_(&graph),
      dimension_(static_cast<int>(names.size())),
      size_(dimension_),
      curvilinear_(system != CoordinateSystem::cartesian) {
  if (!curvilinear_) return;
  if (names_an_angle(names[0]) || names_the_axis(names[0])) {
    throw InputError(
        fmt::format("the radius comes first among the coordinates, not '{}'.", names[0]));
  }
  const Expr r = graph.variable(variable_x);
  const Expr curvature = graph.divide(Graph::one, r);
  if (system == CoordinateSystem::cylindrical) {
    left_handed_ = is_axisymmetric(names);
    const int angle = left_handed_ ? 2 : 1;
    size_ = std::max(dimension_, angle + 1);
    scales_[angle] = r;
    turning_[angle][0] = curvature;
    return;
  }
  size_ = 3;
  turning_[1][0] = turning_[2][0] = curvature;
  if (dimension_ == 1) return;
  const Expr polar = graph.variable(variable_y);
  scales_[1] = r;
  scales_[2] = graph.multiply(r, graph.make(Op::sin, polar));
  turning_[2][1] = graph.divide(graph.make(Op::cos, polar), scales_[2]);
}

TensorExpr Frame::list(std::vector<TensorExpr> items) const {
  const auto count = static_cast<int>(items.size());
  if (count > dimension_ && count == size_) {
    throw InputError(fmt::format(
        "this list has {} items, but a vector has one for each of the {} coordinates. For a "
        "component along an angle, list that angle under 'coordinates' too.",
        count, dimension_));
  }
  if (count == dimension_) items.resize(size_, TensorExpr::zeros(items[0].extents));
  return stacked(items);
}

TensorExpr Frame::visible(TensorExpr tensor) const {
  if (tensor.extents == Extents{size_} &&
      std::all_of(tensor.entries.begin() + dimension_, tensor.entries.end(),
                  [](Expr entry) { return entry == Graph::zero; })) {
    tensor.extents = {dimension_};
    tensor.entries.resize(dimension_);
  }
  return tensor;
}

TensorExpr Frame::normal() const {
  TensorExpr normal = TensorExpr::zeros({size_});
  for (int i = 0; i < dimension_; ++i) normal.entries[i] = graph_->variable(variable_nx + i);
  return normal;
}

TensorExpr Frame::partial(const TensorExpr& tensor, Variable variable) {
  Differentiator& slope = differentiators_.try_emplace(variable, *graph_, variable).first->second;
  return map_entries(tensor, [&](Expr entry) { return slope.of(entry); });
}

TensorExpr Frame::along(const TensorExpr& tensor, int direction) {
  Graph& g = *graph_;
  TensorExpr result = TensorExpr::zeros(tensor.extents);
  if (direction < dimension_) {
    result = arithmetic(g, Op::divide, partial(tensor, static_cast<Variable>(direction)),
                        TensorExpr(scales_[direction]));
  }
  if (!curvilinear_) return result;
  if (std::count(tensor.extents.begin(), tensor.extents.end(), size_) != tensor.rank()) {
    throw InputError(fmt::format(
        "in curvilinear coordinates a vector has a component for each coordinate, unlike {}.",
        shape_text(tensor.extents)));
  }
  std::size_t stride = tensor.entries.size();
  for (int axis = 0; axis < tensor.rank(); ++axis) {
    stride /= size_;
    for (std::size_t entry = 0; entry < tensor.entries.size(); ++entry) {
      if (static_cast<int>(entry / stride % size_) != direction) continue;
      for (int j = 0; j < size_; ++j) {
        const Expr rate = turning_[direction][j];
        const std::size_t other = entry - direction * stride + j * stride;
        Expr& gains = result.entries[entry];
        gains = g.add(gains, g.multiply(rate, tensor.entries[other]));
        Expr& loses = result.entries[other];
        loses = g.subtract(loses, g.multiply(rate, tensor.entries[entry]));
      }
    }
  }
  return result;
}

TensorExpr Frame::gradient(const TensorExpr& tensor) {
  Extents extents = tensor.extents;
  extents.push_back(size_);
  TensorExpr result = TensorExpr::zeros(extents);
  for (int k = 0; k < size_; ++k) {
    const TensorExpr rate = along(tensor, k);
    for (std::size_t i = 0; i < rate.entries.size(); ++i) {
      result.entries[i * size_ + k] = rate.entries[i];
    }
  }
  return result;
}

TensorExpr Frame::divergence(const TensorExpr& tensor) {
  if (tensor.rank() == 0 || tensor.extents.back() != size_) {
    throw InputError(fmt::format("div takes {} or a tensor with {} columns, not {}.",
                                 shape_text({dimension_}), dimension_, shape_text(tensor.extents)));
  }
  TensorExpr result = TensorExpr::zeros({tensor.extents.begin(), tensor.extents.end() - 1});
  for (int k = 0; k < size_; ++k) {
    const TensorExpr rate = along(tensor, k);
    for (std::size_t i = 0; i < result.entries.size(); ++i) {
      result.entries[i] = graph_->add(result.entries[i], rate.entries[i * size_ + k]);
    }
  }
  return result;
}

TensorExpr Frame::curl(const TensorExpr& tensor) {
  TensorExpr vector = embedded(tensor, "curl");
  std::array<TensorExpr, 3> rates;
  for (int k = 0; k < 3; ++k) {
    if (size_ == 3) {
      rates[k] = along(vector, k);
    } else {
      rates[k] = k < size_ ? embedded(along(tensor, k), "curl") : TensorExpr::zeros({3});
    }
  }
  return projected(antisymmetric([&](int i, int j) { return rates[i].entries[j]; }),
                   tensor.rank() == 1);
}

TensorExpr Frame::cross(const TensorExpr& a, const TensorExpr& b) const {
  const bool solid = a.extents == Extents{3} && b.extents == Extents{3} && !curvilinear_;
  const bool planar = dimension_ == 2 && a.rank() + b.rank() == 1;
  if (!solid && !planar && (a.extents != Extents{size_} || b.extents != a.extents)) {
    throw InputError(fmt::format("cannot take the cross product of {} and {}.",
                                 shape_text(a.extents), shape_text(b.extents)));
  }
  const TensorExpr left = solid ? a : embedded(a, "cross");
  const TensorExpr right = solid ? b : embedded(b, "cross");
  const TensorExpr product = antisymmetric(
      [&](int i, int j) { return graph_->multiply(left.entries[i], right.entries[j]); });
  return solid ? product : projected(product, !planar);
}

TensorExpr Frame::embedded(const TensorExpr& tensor, std::string_view function) const {
  if (dimension_ == 1) {
    throw InputError(fmt::format("{} needs two or three coordinates of space.", function));
  }
  TensorExpr vector = TensorExpr::zeros({3});
  if (tensor.rank() == 0 && dimension_ == 2) {
    vector.entries[2] = tensor.entries[0];
  } else if (tensor.extents == Extents{size_}) {
    std::copy(tensor.entries.begin(), tensor.entries.end(), vector.entries.begin());
  } else {
    throw InputError(fmt::format("{} takes {}{}, not {}.", function, shape_text({dimension_}),
                                 dimension_ == 2 ? " or a scalar" : "",
                                 shape_text(tensor.extents)));
  }
  return vector;
}

TensorExpr Frame::projected(const TensorExpr& vector, bool is_normal) const {
  if (dimension_ == 2 && is_normal) return TensorExpr(vector.entries[2]);
  TensorExpr result = TensorExpr::zeros({size_});
  std::copy_n(vector.entries.begin(), dimension_, result.entries.begin());
  return result;
}

TensorExpr Frame::antisymmetric(const std::function<Expr(int, int)>& product) const {
  TensorExpr result = TensorExpr::zeros({3});
  for (int k = 0; k < 3; ++k) {
    const int i = (k + (left_handed_ ? 2 : 1)) % 3;
    const int j = 3 - k - i;
    const Expr first = product(i, j);
    result.entries[k] = graph_->subtract(first, product(j, i));
  }
  return result;
}

}  // namespace polyrate
