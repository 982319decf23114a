#include "core/mesh/curved/tracing.hpp"

#include <algorithm>

#include "core/geometry/chebyshev.hpp"
#include "core/mesh/curved/crossings.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

constexpr int last_trace_degree = 32;

double largest_term(std::span<const Point> terms) {
  double largest = 0;
  for (const Point term : terms) largest = std::max(largest, length(term));
  return largest;
}

/// Samples one border at Chebyshev's points of a degree that doubles. They lie on the normals of
/// the circular arc through the ends and the middle, which needs fewer terms than the chord would.
class EdgeTracer {
 public:
  EdgeTracer(const BorderEdge& edge, const Layout& layout)
      : edge_(edge),
        size_(length(edge.to - edge.from)),
        ulp_(coordinate_ulp(layout)),
        slack_(1e-13 * length(layout.box.high - layout.box.low) + 64 * ulp_) {}

  [[nodiscard]] bool is_open() const { return open_; }
  [[nodiscard]] Trace result() && { return std::move(trace_); }

  /// Adds a transect for each sample that the next degree lacks.
  void ask(std::vector<Transect>& transects) {
    const Curve guess{{}, {}, bulge_};
    const double error = bulge_.size() < 3 ? 0 : largest_term(std::span(bulge_).last(2));
    std::vector<Point> finer(2 * degree() + 1);
    for (int i = 0; i < degree(); ++i) finer[2 * i] = offsets_[i];
    offsets_ = std::move(finer);
    for (int i = 1; i < degree(); i += 2) {
      const double t = chebyshev_parameter(i, degree());
      const auto [offset, normal] = on_arc(t);
      const double lead = degree() > 8 ? dot(guess.at(t) - offset, normal) : 0;
      offsets_[i] = offset + lead * normal;
      transects.push_back({edge_.from + (t * (edge_.to - edge_.from) + offsets_[i]), normal,
                           1.8 * t * (1 - t) * size_, error + 8 * ulp_, edge_.region});
    }
  }

  /// Takes the answers to ask(), and returns how many those were.
  int take(const Transect* asked, const std::optional<Crossing>* found) {
    const int count = degree() / 2;
    for (int i = 0; i < count && open_; ++i) {
      if (degree() == 2 && found[i]) set_middle(*found[i]);
      open_ = found[i] && found[i]->beyond == trace_.beyond;
      if (open_)
        offsets_[2 * i + 1] = offsets_[2 * i + 1] + found[i]->distance * asked[i].direction;
    }
    if (open_ && degree() >= 8) judge();
    return count;
  }

 private:
  [[nodiscard]] int degree() const { return static_cast<int>(offsets_.size()) - 1; }

  void set_middle(Crossing crossing) {
    trace_.beyond = crossing.beyond;
    trace_.middle = 0.5 * (edge_.from + edge_.to) + crossing.distance * edge_.normal();
    half_angle_ = 2 * std::atan(2 * crossing.distance / size_);
  }

  /// The arc's offset from the chord, and its normal.
  [[nodiscard]] std::pair<Point, Point> on_arc(double t) const {
    const Point normal = edge_.normal();
    if (half_angle_ == 0) return {{}, normal};
    const Point along{-normal.y, normal.x};
    const double angle = (2 * t - 1) * half_angle_;
    const double radius = size_ / 2 / std::sin(half_angle_);
    return {(radius * std::sin(angle) - (t - 0.5) * size_) * along +
                2 * radius * std::sin(t * half_angle_) * std::sin((1 - t) * half_angle_) * normal,
            std::sin(angle) * along + std::cos(angle) * normal};
  }

  void judge() {
    bulge_ = bulge_through(offsets_);
    if (largest_term(offsets_) <= slack_) return accept(HUGE_VAL);
    if (largest_term(std::span(bulge_).last(3)) <= 2 * ulp_) return accept(2 * ulp_);
    if (degree() < last_trace_degree) return;
    open_ = false;
    // A formula that cancels, as that of a huge circle does, leaves terms that stop falling. So
    // does a corner, but that leaves the samples smooth toward at least one end.
    const double level = largest_term(std::span(bulge_).last(16));
    if (level > 6 * largest_term(std::span(bulge_).last(8))) return;
    const double noise = std::min({scatter(1), scatter(degree() - 10), 1e-7 * size_});
    if (level <= std::max(slack_, 8 * noise)) accept(3 * level);
  }

  /// How far ten samples in a row are from a polynomial of degree 7, as noise would put them.
  [[nodiscard]] double scatter(int first) const {
    constexpr int width = 9;
    double largest = 0;
    for (const int start : {first, first + 1}) {
      Point difference;
      double norm = 0;
      for (int i = start; i < start + width; ++i) {
        double weight = 1;
        for (int j = start; j < start + width; ++j) {
          if (j != i) weight /= chebyshev_parameter(i, degree()) - chebyshev_parameter(j, degree());
        }
        difference = difference + weight * offsets_[i];
        norm += weight * weight;
      }
      largest = std::max(largest, length(difference) / std::sqrt(norm));
    }
    return largest;
  }

  void accept(double noise) {
    while (!bulge_.empty() && length(bulge_.back()) <= noise) bulge_.pop_back();
    trace_.bulge = std::move(bulge_);
    open_ = false;
  }

  BorderEdge edge_;
  double size_;
  double ulp_;
  double slack_;  ///< how far an end may be off the border
  double half_angle_ = 0;
  std::vector<Point> offsets_{{}, {}};
  Bulge bulge_;
  Trace trace_;
  bool open_ = true;
};

void trace_together(const Layout& layout, std::span<const BorderEdge> edges, Trace* traces) {
  std::vector<EdgeTracer> tracers;
  tracers.reserve(edges.size());
  for (const BorderEdge& edge : edges) tracers.emplace_back(edge, layout);
  for (int degree = 2; degree <= last_trace_degree; degree *= 2) {
    std::vector<Transect> transects;
    for (EdgeTracer& tracer : tracers) {
      if (tracer.is_open()) tracer.ask(transects);
    }
    const std::vector<std::optional<Crossing>> found = find_crossings(layout, transects);
    int next = 0;
    for (EdgeTracer& tracer : tracers) {
      if (tracer.is_open()) next += tracer.take(&transects[next], &found[next]);
    }
  }
  for (EdgeTracer& tracer : tracers) *traces++ = std::move(tracer).result();
}

}  // namespace

std::vector<Trace> trace_borders(const Layout& layout, std::span<const BorderEdge> edges) {
  constexpr int batch = 128;
  const auto count = static_cast<int>(edges.size());
  std::vector<Trace> traces(count);
  parallel_for((count + batch - 1) / batch, [&](int b) {
    trace_together(layout, edges.subspan(b * batch, std::min(batch, count - b * batch)),
                   &traces[b * batch]);
  });
  return traces;
}

bool is_along_box(Point from, Point to, const Box& box) {
  const auto along = [&](int axis) {
    return from[axis] == to[axis] && (to[axis] == box.low[axis] || to[axis] == box.high[axis]);
  };
  return along(0) || along(1);
}

}  // namespace polyrate
