#include "core/geometry/curve.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "core/geometry/chebyshev.hpp"

namespace polyrate {
namespace {

using Offset = std::function<Point(double)>;

Point offset_at(const Bulge& bulge, double t) {
  const double x = 2 * t - 1;
  Point sum;
  double before = 1;
  double value = x;
  for (std::size_t j = 0; j < bulge.size(); ++j) {
    const double next = 2 * x * value - before;
    before = value;
    value = next;
    sum = sum + (value - (j % 2 == 0 ? 1 : x)) * bulge[j];
  }
  return sum;
}

/// The bulge of this degree that meets `offset` at Chebyshev's extreme points.
Bulge interpolate(const Offset& offset, int degree) {
  std::vector<Point> offsets(degree + 1);
  for (int i = 1; i < degree; ++i) offsets[i] = offset(chebyshev_parameter(i, degree));
  return bulge_through(offsets);
}

Curve without_noise(Curve curve, double noise) {
  const double reach = std::max(length(curve.from), length(curve.to));
  noise = std::max(noise, 2 * std::numeric_limits<double>::epsilon() * reach);
  while (!curve.bulge.empty() && length(curve.bulge.back()) <= noise) curve.bulge.pop_back();
  return curve;
}

/// The integral of f over [0, 1] by Clenshaw and Curtis's rule, for what is smooth along a curve.
double integral_along(const std::function<double(double)>& f) {
  constexpr int n = 64;
  static const std::vector<double> weights = [] {
    std::vector<double> all(n + 1);
    for (int i = 0; i <= n; ++i) {
      for (int j = 0; j <= n; j += 2) {
        all[i] += (i % n == 0 ? 0.5 : 1) * (j % n == 0 ? 1.0 : 2.0) / n *
                  std::cos(i * j % (2 * n) * std::numbers::pi / n) / (1 - j * j);
      }
    }
    return all;
  }();
  double sum = 0;
  for (int i = 0; i <= n; ++i) sum += weights[i] * f((1 + std::cos(i * std::numbers::pi / n)) / 2);
  return sum;
}

}  // namespace

Bulge reversed(Bulge bulge) {
  for (std::size_t j = 1; j < bulge.size(); j += 2) bulge[j] = -1 * bulge[j];
  return bulge;
}

Point Curve::at(double t) const {
  return from + (t * (to - from) + offset_at(bulge, t));
}

Point Curve::tangent(double t) const {
  // The derivative of T(n) is n U(n - 1).
  const double x = 2 * t - 1;
  Point sum;
  double before = 0;
  double value = 1;
  for (std::size_t j = 0; j < bulge.size(); ++j) {
    const double next = 2 * x * value - before;
    before = value;
    value = next;
    sum = sum + (static_cast<double>(j + 2) * value - static_cast<double>(j % 2)) * bulge[j];
  }
  return to - from + 2 * sum;
}

Curve Curve::part(double first, double last) const {
  const Point start = offset_at(bulge, first);
  const Point end = offset_at(bulge, last);
  const Offset offset = [&](double t) {
    return offset_at(bulge, first + t * (last - first)) - start - t * (end - start);
  };
  return without_noise({at(first), last == 1 ? to : at(last),
                        interpolate(offset, static_cast<int>(bulge.size()) + 1)},
                       0);
}

double Curve::nearest(Point point) const {
  const auto distance = [&](double t) { return length(at(t) - point); };
  constexpr int samples = 16;
  double best = 0;
  for (int i = 1; i <= samples; ++i) {
    if (distance(1.0 * i / samples) < distance(best)) best = 1.0 * i / samples;
  }
  // The distance falls and then rises, so its slope is bisected.
  const auto recedes = [&](double t) { return dot(at(t) - point, tangent(t)) > 0; };
  double low = std::max(best - 1.0 / samples, 0.0);
  double high = std::min(best + 1.0 / samples, 1.0);
  if (best == 0 && recedes(0)) return 0;
  if (best == 1 && !recedes(1)) return 1;
  for (int step = 0; step < 48; ++step) (recedes((low + high) / 2) ? high : low) = (low + high) / 2;
  return (low + high) / 2;
}

double Curve::segment_area() const {
  // The integral of T(m) times the derivative of T(n), where m + n is odd.
  const auto moment = [](int m, int n) { return 2.0 * n * n / (n * n - m * m); };
  double area = 0;
  for (int i = 0; i < std::ssize(bulge); i += 2) {
    Point partner = (moment(i + 2, 1) / 2 - 1) * (to - from);
    for (int j = 1; j < std::ssize(bulge); j += 2) {
      partner = partner + (moment(i + 2, j + 2) - moment(i + 2, 1)) * bulge[j];
    }
    area += cross(bulge[i], partner);
  }
  return area;
}

double Curve::arc_length() const {
  if (straight()) return length(to - from);
  return integral_along([&](double t) { return length(tangent(t)); });
}

int Curve::extra_degree(int degree, double tolerance) const {
  // Entry j raises the degree by j + 1, at a price of about its share of the half chord, twice for
  // each factor. So the terms are bounded by those of the exponential of the series of prices.
  const int exact = degree * static_cast<int>(bulge.size());
  const double price = 4 * degree / length(to - from);
  std::vector<double> terms{1};
  int extra = 0;
  for (int n = 1; n <= std::min({exact, 127, extra + 1 + static_cast<int>(bulge.size())}); ++n) {
    double sum = 0;
    for (int j = 0; j < std::min(n, static_cast<int>(bulge.size())); ++j) {
      sum += (j + 1) * price * length(bulge[j]) * terms[n - 1 - j];
    }
    if (terms.emplace_back(sum / n) > tolerance) extra = n;
  }
  return extra;
}

Curve curve_through(std::span<const Point> nodes, double noise) {
  const int degree = static_cast<int>(nodes.size()) - 1;
  const Offset offset = [&](double t) {
    Point sum;
    for (int i = 1; i < degree; ++i) {
      double lagrange = 1;
      for (int j = 0; j <= degree; ++j) lagrange *= j == i ? 1 : (t * degree - j) / (i - j);
      sum = sum + lagrange * (nodes[i] - nodes[0] - 1.0 * i / degree * (nodes[degree] - nodes[0]));
    }
    return sum;
  };
  return without_noise({nodes.front(), nodes.back(), interpolate(offset, degree)}, noise);
}

std::optional<Curve> fit_curve(Point from, Point to, const std::function<Point(double)>& position,
                               double noise) {
  const Offset offset = [&](double t) { return position(t) - from - t * (to - from); };
  for (const int degree : {8, 16, 32}) {
    Curve curve = without_noise({from, to, interpolate(offset, degree)}, noise);
    if (std::ssize(curve.bulge) <= degree - 3) return curve;
  }
  return std::nullopt;
}

}  // namespace polyrate
