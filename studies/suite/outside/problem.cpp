#include "studies/suite/outside/problem.hpp"

namespace polyrate {

std::shared_ptr<const ProblemDefinition> no_problem(Parameters parameters) {
  return std::make_shared<ProblemDefinition>(ProblemDefinition{
      .parameters = std::move(parameters),
      .has_solution = true,
      .instantiate = [](const Parameters&) { return Problem(); },
      .check = [](const Parameters&) { return Problem(); },
      .expected_order = [](Norm norm, int k, const Parameters&) { return smooth_order(norm, k); }});
}

bool keeps_reserved_name(const StudyPlan& study, const std::string& name) {
  return study.problem->is_system() && !(study.has_degree && (name == "k" || name == "q"));
}

Problem layout_problem(const std::shared_ptr<const System>& system) {
  Problem problem;
  const int dimension = system->dimension();
  if (dimension != 2 && dimension != 3) return problem;
  Box box;
  for (int axis = 0; axis < dimension; ++axis) {
    box.low[axis] = system->box[axis].low;
    box.high[axis] = system->box[axis].high;
  }
  Layout& layout = problem.layout;
  layout.box = box;
  layout.dimension = dimension;
  for (const std::string& name : system->regions) layout.regions.push_back({name});
  layout.locate = [system, box, dimension](Points at, std::span<int> regions) {
    system->locate({{at.x, at.y, at.z}}, system->time ? system->time->low : 0, regions);
    for (int axis = 0; axis < dimension; ++axis) {
      const std::span<const double> own = at.along(axis);
      for (std::size_t i = 0; i < own.size(); ++i) {
        if (own[i] < box.low[axis] || own[i] > box.high[axis]) regions[i] = Layout::outside;
      }
    }
  };
  return problem;
}

}  // namespace polyrate
