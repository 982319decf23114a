#include "manufactured/problems/instance.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"

namespace polyrate {

Instance::Instance(std::shared_ptr<const Model> model, const Parameters& parameters)
    : model_(std::move(model)) {
  if (parameters.size() != model_->parameters.size()) {
    throw std::invalid_argument(fmt::format("problem '{}' takes {} parameters, not {}",
                                            model_->name, model_->parameters.size(),
                                            parameters.size()));
  }
  for (const Parameter& parameter : parameters) values_.push_back(parameter.value);
  const auto point = [&](const PointFormula& at) { return Point{number(at[0]), number(at[1])}; };
  for (const PointFormula& at : model_->domain.corners) corners_.push_back(point(at));
  for (const PointFormula& at : model_->singular_points) singular_points_.push_back(point(at));
  box_ = corners_.size() == 2 ? Box{corners_[0], corners_[1]} : bounding_box(corners_);
  const Point size = box_.high - box_.low;
  if (size.x <= 0 || size.y <= 0 || !std::isnormal(size.x * size.y)) {
    throw error({.label = "the domain", .where = model_->domain.where},
                fmt::format("has no usable area: x runs from {} to {} and y from {} to {}",
                            box_.low.x, box_.high.x, box_.low.y, box_.high.y),
                "A box is [x0, x1, y0, y1] with x0 < x1 and y0 < y1.");
  }
}

double Instance::reach() const {
  return std::max({-box_.low.x, -box_.low.y, box_.high.x, box_.high.y});
}

FormulaDomain Instance::domain() const {
  return {values_,
          {CoordinateRange{box_.low.x, box_.high.x}, CoordinateRange{box_.low.y, box_.high.y}}};
}

Expr Instance::bind(Expr formula, Graph& target) const {
  return with_parameters(model_->graph, {&formula, 1}, values_, target)[0];
}

double Instance::number(const Formula& formula, int k) const {
  std::vector<double> values = values_;
  values.push_back(k);
  Graph graph(Graph::Folding::all);
  const Expr bound = with_parameters(model_->graph, {&formula.expr, 1}, values, graph)[0];
  if (!std::isfinite(graph[bound].value)) throw error(formula, "is not finite", "");
  return graph[bound].value;
}

InputError Instance::error(const Formula& formula, std::string_view complaint,
                           std::string_view advice) const {
  std::string text = fmt::format("{} {}", formula.label, complaint);
  for (std::size_t i = 0; i < values_.size(); ++i) {
    text +=
        fmt::format("{} {} = {}", i == 0 ? ", with" : ",", model_->parameters[i].name, values_[i]);
  }
  return {formula.where, fmt::format("{}.{}{}", text, advice.empty() ? "" : " ", advice)};
}

std::string point_text(Point point) {
  return fmt::format("(x, y) = ({:.10g}, {:.10g})", point.x, point.y);
}

double expected_order(const Instance& instance, Norm norm, int k) {
  const Model& model = instance.model();
  if (const auto order = model.orders.find(norm); order != model.orders.end()) {
    return instance.number(order->second, k);
  }
  const int above_k = norms[static_cast<int>(norm)].order_above_k;
  if (!model.regularity) return k + above_k;
  const double s = instance.number(*model.regularity);
  if (s <= 0) {
    throw instance.error(*model.regularity, fmt::format("is {}", s),
                         "Give the power s > 0 with which u behaves like r^s.");
  }
  if (norm == Norm::max) return std::min<double>(k + 1, s);
  // Duality adds one order, or s where the dual problem has the same singularity.
  return std::min<double>(k, s) + above_k * std::min(1.0, s);
}

}  // namespace polyrate
