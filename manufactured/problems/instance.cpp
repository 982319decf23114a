#include "manufactured/problems/instance.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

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
  const auto point = [&](const PointFormula& at) {
    return Point{number(at[0]), number(at[1]), number(at[2])};
  };
  for (const PointFormula& at : model_->domain.corners) corners_.push_back(point(at));
  for (const PointFormula& at : model_->singular_points) singular_points_.push_back(point(at));
  box_ = corners_.size() == 2 ? Box{corners_[0], corners_[1]} : bounding_box(corners_);
  if (const auto& ends = model_->domain.heights) {
    box_.low.z = number(ends->front());
    box_.high.z = number(ends->back());
  }
  const Point size = box_.high - box_.low;
  const double depth = dimension() == 3 ? size.z : 1;
  if (size.x > 0 && size.y > 0 && depth > 0 && std::isnormal(size.x * size.y * depth)) return;
  const Formula domain{.label = "the domain", .where = model_->domain.where};
  const auto range = [&](int axis) {
    return fmt::format("from {} to {}", box_.low[axis], box_.high[axis]);
  };
  if (dimension() == 2) {
    throw error(domain, fmt::format("has no usable area: x runs {} and y {}", range(0), range(1)),
                "A box is [x0, x1, y0, y1] with x0 < x1 and y0 < y1.");
  }
  throw error(
      domain,
      fmt::format("has no usable volume: x runs {}, y {} and z {}", range(0), range(1), range(2)),
      "A box is [x0, x1, y0, y1, z0, z1] with x0 < x1, y0 < y1 and z0 < z1.");
}

double Instance::reach() const {
  return std::max({-box_.low.x, -box_.low.y, -box_.low.z, box_.high.x, box_.high.y, box_.high.z});
}

FormulaDomain Instance::domain() const {
  FormulaDomain domain{.parameters = values_};
  for (int axis = 0; axis < dimension(); ++axis) {
    domain.ranges[axis] = CoordinateRange{box_.low[axis], box_.high[axis]};
  }
  return domain;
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

std::string Instance::text_of(Point point) const {
  const std::array coordinates{point.x, point.y, point.z};
  return fmt::format("({}) = ({:.10g})", fmt::join(model_->coordinates(), ", "),
                     fmt::join(std::span(coordinates).first(dimension()), ", "));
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
  // In space, the cells around a point weigh h times less than those along an edge.
  const double energy = model.dimension == 3 && !model.singular_points.empty() ? s + 0.5 : s;
  // Duality adds one order, or less where the dual problem has the same singularity.
  return std::min<double>(k, energy) + above_k * std::min(1.0, energy);
}

}  // namespace polyrate
