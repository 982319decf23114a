#include "manufactured/problems/patch/patch_model.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "manufactured/formula/derivative.hpp"
#include "manufactured/problems/patch/features.hpp"

namespace polyrate {
namespace {

/// Each interface that is crossed adds a derivative to the formula of the regions beyond it.
constexpr std::size_t most_layers = 6;

std::array<double, 6> entries_in(const Tensor& a) {
  return {a.xx, a.xy, a.yy, a.xz, a.yz, a.zz};
}

bool is_same_tensor(const Tensor& a, const Tensor& b) {
  return entries_in(a) == entries_in(b);
}

bool is_multiple_of(const Tensor& a, const Tensor& b) {
  return std::ranges::equal(entries_in(a), entries_in(b),
                            [&](double s, double t) { return s / a.xx == t / b.xx; });
}

/// A term weight * (offset + slope . x)^degree, with x in (-1, 1) along each axis.
struct Ridge {
  double weight = 0;
  double offset = 0;
  Point slope;
};

/// A problem has one for each of its axes, so that u is constant in no direction.
constexpr std::array<Ridge, 3> ridges{{{1, 0.3, {0.61, 0.23, -0.13}},
                                       {0.7, 0.4, {-0.17, 0.59, 0.19}},
                                       {0.9, 0.2, {0.11, -0.29, 0.67}}}};

class PatchBuilder {
 public:
  PatchBuilder(const std::shared_ptr<const Instance>& instance, int degree)
      : patch_{instance->model()},
        graph_(patch_.model.graph),
        features_(features_of(instance)),
        box_(instance->box()),
        dimension_(instance->dimension()),
        degree_(degree) {}

  PatchModel build() && {
    if (features_.variable_a) say("The coefficient is frozen at one point of each region.");
    if (degree_ < 2 && features_.source) say("Below degree 2 the source is zero, and not tested.");
    if (!features_.dirichlet_data) say("The Dirichlet data are not zero, as the study's are.");
    set_regions(solutions());
    set_boundaries();
    set_jumps();
    Model& model = patch_.model;
    model.description = fmt::format("The patch test of degree {} for {}", degree_, model.name);
    model.singular_points.clear();
    model.regularity.reset();
    model.orders.clear();
    complete(model);
    return std::move(patch_);
  }

 private:
  void say(std::string sentence) { patch_.changes.push_back(std::move(sentence)); }
  Expr scaled(double factor, Expr expr) { return graph_.multiply(graph_.constant(factor), expr); }
  [[nodiscard]] bool is_harmonic() const { return !features_.source && degree_ >= 2; }
  [[nodiscard]] Point centre() const { return 0.5 * (box_.low + box_.high); }
  [[nodiscard]] Point half() const { return 0.5 * (box_.high - box_.low); }

  /// offset + slope . (x - origin)
  Expr affine(double offset, Point slope, Point origin) {
    Expr sum = graph_.constant(offset);
    for (int axis = 0; axis < dimension_; ++axis) {
      const Expr step = graph_.subtract(graph_.variable(axis), graph_.constant(origin[axis]));
      sum = graph_.add(sum, scaled(slope[axis], step));
    }
    return sum;
  }

  /// Has every monomial, a size near 1 and no symmetry. Its numbers are not dyadic, so that single
  /// precision cannot hold its values.
  Expr polynomial(const Tensor& a) {
    if (is_harmonic()) return harmonic_polynomial(a);
    Expr sum = graph_.constant(1.3);
    if (degree_ == 0) return graph_.add(sum, Graph::one);
    for (Ridge ridge : std::span(ridges).first(dimension_)) {
      for (int axis = 0; axis < dimension_; ++axis) ridge.slope[axis] /= half()[axis];
      const Expr base = affine(ridge.offset, ridge.slope, centre());
      sum = graph_.add(
          sum, scaled(ridge.weight, graph_.make(Op::power, base, graph_.constant(degree_))));
    }
    return sum;
  }

  /// Powers of (p + i q) . x solve div(a grad u) = 0 if p . a q = 0 and p . a p = q . a q.
  Expr harmonic_polynomial(const Tensor& a) {
    Point p{1, 0};
    Point q{0, 1};
    if (dimension_ == 3) {
      p.z = 0.43 * half().x / half().z;
      q.z = -0.71 * half().y / half().z;
    }
    p = p - (dot(p, a * q) / dot(q, a * q)) * q;
    q = std::sqrt(dot(p, a * p) / dot(q, a * q)) * q;
    double size = 0;
    for (int axis = 0; axis < dimension_; ++axis) {
      size += std::hypot(p[axis], q[axis]) * half()[axis];
    }
    const Expr real = affine(0.2, (1.3 / size) * p, centre());
    const Expr imaginary = affine(0.1, (1.3 / size) * q, centre());
    Expr first = Graph::one;
    Expr second = Graph::zero;
    for (int i = 0; i < degree_; ++i) {
      const Expr next = difference_of_products(first, real, second, imaginary);
      second = difference_of_products(first, imaginary, graph_.negate(second), real);
      first = next;
    }
    const Expr leading = graph_.add(graph_.constant(1.3), first);
    return graph_.add(leading, scaled(0.7, second));
  }

  Expr difference_of_products(Expr a, Expr b, Expr c, Expr d) {
    const Expr product = graph_.multiply(a, b);
    return graph_.subtract(product, graph_.multiply(c, d));
  }

  /// The polynomial beyond a flat interface that meets `u` there, and has its flux.
  Expr continued(Expr u, const Tensor& from, const Tensor& to, const FlatInterface& flat) {
    const Point excess =
        (1 / dot(flat.normal, to * flat.normal)) * (from * flat.normal - to * flat.normal);
    Expr kink = Graph::zero;
    for (int axis = 0; axis < dimension_; ++axis) {
      const Expr slope = derivative(graph_, u, static_cast<Variable>(axis));
      kink = graph_.add(kink, scaled(excess[axis], slope));
    }
    return graph_.add(u, graph_.multiply(affine(0, flat.normal, flat.point), kink));
  }

  /// Solutions without jumps, if the interfaces are flat and form no loop. They start in the
  /// softest region, since leaving a stiff one multiplies the slope by the contrast.
  std::optional<std::vector<Expr>> layered_solutions() {
    const std::vector<Tensor>& a = features_.a;
    if (is_harmonic() || a.size() > most_layers || features_.interfaces.size() + 1 != a.size()) {
      return std::nullopt;
    }
    const auto softer = [](const Tensor& s, const Tensor& t) { return s.trace() < t.trace(); };
    const auto start = static_cast<int>(std::min_element(a.begin(), a.end(), softer) - a.begin());
    std::vector<Expr> u(a.size());
    u[start] = polynomial(a[start]);
    std::vector<int> reached{start};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const int from = reached[next];
      for (const auto& [pair, flat] : features_.interfaces) {
        if (!flat) return std::nullopt;
        if (pair.first != from && pair.second != from) continue;
        const int to = pair.first + pair.second - from;
        if (std::count(reached.begin(), reached.end(), to) > 0) continue;
        u[to] = continued(u[from], a[from], a[to], *flat);
        reached.push_back(to);
      }
    }
    return reached.size() == a.size() ? std::optional(u) : std::nullopt;
  }

  /// Solutions whose only jumps are those that the problem has, but for a step in u.
  std::vector<Expr> solutions() {
    std::vector<Tensor>& a = features_.a;
    const auto all_like_first = [&](bool (*like)(const Tensor&, const Tensor&)) {
      return std::all_of(a.begin(), a.end(),
                         [&](const Tensor& one) { return like(one, a.front()); });
    };
    std::vector<Expr> u;
    if (features_.flux_jump && features_.value_jump) {
      for (const Tensor& own : a) {
        u.push_back(scaled(1 + 0.3 * static_cast<double>(u.size() % 7), polynomial(own)));
      }
      return u;
    }
    const bool shares_polynomial =
        degree_ == 0 || all_like_first(is_same_tensor) ||
        (features_.flux_jump && (!is_harmonic() || all_like_first(is_multiple_of)));
    if (!shares_polynomial) {
      if (auto layered = layered_solutions()) return *layered;
      a.assign(a.size(), Tensor(a.front()));
      say("Every region has the coefficient of the first, so the contrast is not tested.");
    }
    u.assign(a.size(), polynomial(a.front()));
    return u;
  }

  void set_regions(const std::vector<Expr>& solutions) {
    Model& model = patch_.model;
    for (std::size_t i = 0; i < solutions.size(); ++i) {
      RegionModel& region = model.regions[i];
      for (std::size_t entry = 0; entry < region.a.size(); ++entry) {
        region.a[entry].expr = graph_.constant(entries_in(features_.a[i])[entry]);
      }
      region.a_transposed = region.a;
      const double step = features_.value_jump ? 0.3 * static_cast<double>(i % 5) : 0;
      region.u = formula(graph_.add(solutions[i], graph_.constant(step)), "u");
      region.f = region.g = region.flux = {};
      // Derived, what is absent would be round-off and not zero.
      if (!features_.source) region.f.given = formula(Graph::zero, "f");
    }
  }

  void set_boundaries() {
    for (std::size_t b = 0; b < patch_.model.boundaries.size(); ++b) {
      BoundaryModel& boundary = patch_.model.boundaries[b];
      boundary.given.reset();
      boundary.data.clear();
      const bool stays_zero = degree_ == 0 && boundary.type == BoundaryType::neumann;
      if (boundary.type == BoundaryType::dirichlet || features_.boundary_data[b] || stays_zero) {
        continue;
      }
      say(fmt::format("The boundary '{}' is Dirichlet, as its data could not stay zero.",
                      boundary.name));
      boundary.type = BoundaryType::dirichlet;
    }
    std::erase_if(patch_.model.boundaries, [](const BoundaryModel& boundary) {
      return boundary.shorthand && boundary.type == BoundaryType::dirichlet;
    });
  }

  void set_jumps() {
    Model& model = patch_.model;
    model.jumps.clear();
    if (features_.value_jump && features_.flux_jump) return;
    for (const auto& [pair, flat] : features_.interfaces) {
      JumpModel& jump = model.jumps.emplace_back(JumpModel{pair.first, pair.second, model.where});
      if (!features_.value_jump) jump.g_d.given = formula(Graph::zero, "g_d");
      if (!features_.flux_jump) jump.g_n.given = formula(Graph::zero, "g_n");
    }
  }

  [[nodiscard]] Formula formula(Expr expr, std::string_view name) const {
    return {expr, fmt::format("{} of the patch test", name), patch_.model.where};
  }

  PatchModel patch_;
  Graph& graph_;
  Features features_;
  Box box_;
  int dimension_;
  int degree_;
};

}  // namespace

PatchModel patch_model(const std::shared_ptr<const Instance>& instance, int degree) {
  return PatchBuilder(instance, degree).build();
}

}  // namespace polyrate
