#include "manufactured/problems/agreement.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "manufactured/formula/program.hpp"
#include "manufactured/formula/round_off.hpp"

namespace polyrate {
namespace {

constexpr double relative_tolerance = 1e-9;
constexpr double underflow = 1e-290;

/// The error allowed to each operation: thousands of roundings, to leave no doubt.
constexpr double unit = 1e-12;

/// The error analysis is slow, so it is spent on the largest differences and on a spread of others.
constexpr std::size_t analysed_points = 32;

/// The points at which the values differ, by decreasing difference.
std::vector<std::size_t> suspects(std::span<const double> a, std::span<const double> b) {
  std::vector<std::size_t> found;
  const auto gap = [&](std::size_t i) { return std::abs(a[i] - b[i]); };
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double allowed = relative_tolerance * std::max(std::abs(a[i]), std::abs(b[i]));
    if (std::isfinite(gap(i)) && gap(i) > allowed + underflow) found.push_back(i);
  }
  std::stable_sort(found.begin(), found.end(),
                   [&](std::size_t i, std::size_t j) { return gap(i) > gap(j); });
  return found;
}

}  // namespace

void require_agreement(const Instance& instance, const Formula& given, const Formula& derived,
                       const Samples& samples, std::string_view source, Blur blur) {
  if (given.expr == derived.expr) return;
  Graph graph(Graph::Folding::all);
  const std::array both{instance.bind(given.expr, graph), instance.bind(derived.expr, graph)};
  const std::size_t n = samples.size();
  std::vector<double> values(2 * n);
  Program(graph, both).evaluate(samples.points(), samples.normals(), values);
  const auto differing = suspects(std::span(values).first(n), std::span(values).last(n));
  if (differing.empty()) return;

  // On the unbound formulas, since folding a constant hides the cancellation within it.
  const RoundOff first(instance.model().graph, given.expr);
  const RoundOff second(instance.model().graph, derived.expr);
  std::vector<Uncertain> variables(first_parameter);
  for (const double value : instance.values()) variables.push_back({value, unit * std::abs(value)});
  const std::size_t stride = differing.size() / analysed_points + 1;
  for (std::size_t rank = 0; rank < differing.size(); rank += rank < analysed_points ? 1 : stride) {
    const std::size_t i = differing[rank];
    // A point of an interface is on it only to the last digits of the coordinates.
    const double shift = 1e-14 * instance.reach() + blur.point;
    for (int axis = 0; axis < instance.dimension(); ++axis) {
      variables[variable_x + axis] = {samples.point(i)[axis], shift};
      variables[variable_nx + axis] = {samples.normal(i)[axis], unit + blur.normal};
    }
    const Uncertain a = first.evaluate(variables, unit);
    const Uncertain b = second.evaluate(variables, unit);
    if (!std::isgreater(std::abs(a.value - b.value), a.error + b.error)) continue;
    throw instance.error(given,
                         fmt::format("is {:.12g} at {}, but {} {:.12g}", a.value,
                                     instance.text_of(samples.point(i)), source, b.value),
                         "The two must agree.");
  }
}

}  // namespace polyrate
