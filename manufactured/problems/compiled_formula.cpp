#include "manufactured/problems/compiled_formula.hpp"

#include <algorithm>
#include <stdexcept>

#include "manufactured/formula/singular/evaluator.hpp"

namespace polyrate {
namespace {

/// None is along an axis or a diagonal, where the lines on which formulas break down tend to lie.
/// There is one in each octant.
constexpr std::array<Point, 8> directions{{{2, 1, 1.5},
                                           {1, 2, -1.5},
                                           {-1, 2, 1.5},
                                           {-2, 1, -1.5},
                                           {-2, -1, 1.5},
                                           {-1, -2, -1.5},
                                           {1, -2, 1.5},
                                           {2, -1, -1.5}}};

/// The longest step that counts as round-off, relative to the size of the coordinates.
constexpr double longest_step = 1e-13;

class CompiledField {
 public:
  CompiledField(std::shared_ptr<const Instance> instance, std::vector<Formula> formulas)
      : instance_(std::move(instance)),
        formulas_(std::move(formulas)),
        evaluator_(instance_->model().graph, roots(), instance_->domain()) {}

  void evaluate(Points at, Points normals, std::span<double> out) {
    if (instance_->dimension() == 3 &&
        (at.z.size() != at.size() || normals.z.size() != normals.size())) {
      throw std::logic_error(formulas_[0].label + " was asked for at points without z");
    }
    if (run(at, normals, out)) return;
    for (std::size_t c = 0; c < formulas_.size(); ++c) {
      for (std::size_t i = 0; i < at.size(); ++i) {
        double& value = out[c * at.size() + i];
        if (std::isfinite(value)) continue;
        value = stand_in(c, at[i], normals.x.empty() ? Point{} : normals[i], value);
      }
    }
  }

 private:
  [[nodiscard]] std::vector<Expr> roots() const {
    std::vector<Expr> all;
    all.reserve(formulas_.size());
    for (const Formula& formula : formulas_) all.push_back(formula.expr);
    return all;
  }

  bool run(Points at, Points normals, std::span<double> out) {
    return evaluator_.evaluate({at.x, at.y, at.z, {}, normals.x, normals.y, normals.z}, at.size(),
                               out);
  }

  [[nodiscard]] double value_at(std::size_t component, Point at, Point normal) {
    std::vector<double> values(formulas_.size());
    run(one_point(at, 3), one_point(normal, 3), values);
    return values[component];
  }

  /// What stands in for the value `found`, which is not finite.
  [[nodiscard]] double stand_in(std::size_t component, Point at, Point normal, double found) {
    const double reach = instance_->reach();
    const auto& declared = instance_->singular_points();
    const bool singular = std::any_of(declared.begin(), declared.end(), [&](Point point) {
      return length(point - at) <= longest_step * reach;
    });
    for (int attempt = 0; attempt < 5; ++attempt) {
      const double step = std::ldexp(longest_step * reach, 2 * attempt - 9);
      for (const Point direction : directions) {
        const auto along = [&](double steps) {
          return value_at(component, at + steps * step * direction, normal);
        };
        const double near = along(1);
        if (!std::isfinite(near)) continue;
        // Elsewhere a 0/0 would come out as noise, and a pole as a large number.
        const bool at_edge = std::isnan(found) && std::isnan(along(-1));
        const bool settled = std::abs(along(4) - near) <= 1e-3 * (1 + std::abs(near));
        if (singular || (at_edge && settled)) return near;
      }
    }
    throw instance_->error(formulas_[component], "is not finite at " + instance_->text_of(at),
                           "Correct it or, if the point is a singularity, list it under "
                           "'singular_points'.");
  }

  std::shared_ptr<const Instance> instance_;
  std::vector<Formula> formulas_;
  FormulaEvaluator evaluator_;
};

}  // namespace

FaceField edge_field(std::shared_ptr<const Instance> instance, std::vector<Formula> formulas) {
  return
      [field = std::make_shared<CompiledField>(std::move(instance), std::move(formulas))](
          Points at, Points normals, std::span<double> out) { field->evaluate(at, normals, out); };
}

Field point_field(std::shared_ptr<const Instance> instance, std::vector<Formula> formulas) {
  return [field = std::make_shared<CompiledField>(std::move(instance), std::move(formulas))](
             Points at, std::span<double> out) { field->evaluate(at, {}, out); };
}

}  // namespace polyrate
