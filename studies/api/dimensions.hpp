#pragma once

#include <functional>

#include <polyrate/study.hpp>

#include "core/problem/tensor.hpp"

// All that differs between the public interface in the plane and in space. The rest of the library
// is written once, on the solver's own points.

namespace polyrate {

using OnPoints = std::function<double(Point at)>;
using OnFaces = std::function<double(Point at, Point normal)>;

/// The public types of a dimension, and the way from ours to them.
template <int dimension>
struct Public;

template <>
struct Public<2> {
  using Problem = api::Problem;
  using Mesh = api::Mesh;
  using Case = api::Case;
  using Answer = api::Answer;

  static api::Point point(Point p) { return {p.x, p.y}; }
  static api::Box box(const Box& b) { return {b.low.x, b.high.x, b.low.y, b.high.y}; }
  static api::Tensor tensor(const Tensor& a) { return {a.xx, a.xy, a.yy}; }

  /// A function of a point as one of its coordinates.
  static auto function(const auto& of) {
    return [of](double x, double y) { return of(Point{x, y}); };
  }
  static api::EdgeFunction face_function(const OnFaces& of) {
    return [of](double x, double y, api::Point n) { return of({x, y}, {n.x, n.y}); };
  }
};

template <>
struct Public<3> {
  using Problem = api::three_d::Problem;
  using Mesh = api::three_d::Mesh;
  using Case = api::three_d::Case;
  using Answer = api::three_d::Answer;

  static api::three_d::Point point(Point p) { return {p.x, p.y, p.z}; }
  static api::three_d::Box box(const Box& b) {
    return {b.low.x, b.high.x, b.low.y, b.high.y, b.low.z, b.high.z};
  }
  static api::three_d::Tensor tensor(const Tensor& a) {
    return {a.xx, a.xy, a.xz, a.yy, a.yz, a.zz};
  }

  static auto function(const auto& of) {
    return [of](double x, double y, double z) { return of(Point{x, y, z}); };
  }
  static api::three_d::FaceFunction face_function(const OnFaces& of) {
    return [of](double x, double y, double z, api::three_d::Point n) {
      return of({x, y, z}, {n.x, n.y, n.z});
    };
  }
};

// The way back. An empty function stays empty.

inline double from_public(double value) {
  return value;
}
inline Point from_public(api::Point p) {
  return {p.x, p.y};
}
inline Point from_public(api::three_d::Point p) {
  return {p.x, p.y, p.z};
}
inline Box from_public(const api::Box& b) {
  return {{b.x0, b.y0}, {b.x1, b.y1}};
}
inline Box from_public(const api::three_d::Box& b) {
  return {{b.x0, b.y0, b.z0}, {b.x1, b.y1, b.z1}};
}
inline Tensor from_public(const api::Tensor& a) {
  return {a.xx, a.xy, a.yy};
}
inline Tensor from_public(const api::three_d::Tensor& a) {
  return {a.xx, a.xy, a.yy, a.xz, a.yz, a.zz};
}

template <class Value>
using FromPublic = std::function<decltype(from_public(std::declval<Value>()))(Point)>;

template <class Value>
FromPublic<Value> from_public(const std::function<Value(double, double)>& of) {
  if (!of) return {};
  return [of](Point p) { return from_public(of(p.x, p.y)); };
}
template <class Value>
FromPublic<Value> from_public(const std::function<Value(double, double, double)>& of) {
  if (!of) return {};
  return [of](Point p) { return from_public(of(p.x, p.y, p.z)); };
}
inline OnFaces from_public(const api::EdgeFunction& of) {
  if (!of) return {};
  return [of](Point p, Point n) { return of(p.x, p.y, Public<2>::point(n)); };
}
inline OnFaces from_public(const api::three_d::FaceFunction& of) {
  if (!of) return {};
  return [of](Point p, Point n) { return of(p.x, p.y, p.z, Public<3>::point(n)); };
}

}  // namespace polyrate
