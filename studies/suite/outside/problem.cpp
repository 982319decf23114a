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
  if (system->box.size() != 2) return problem;
  Layout& layout = problem.layout;
  const Box box{{system->box[0].low, system->box[1].low},
                {system->box[0].high, system->box[1].high}};
  layout.box = box;
  for (const std::string& name : system->regions) layout.regions.push_back({name});
  layout.locate = [system, box](Points at, std::span<int> regions) {
    system->locate({{at.x, at.y}}, system->time ? system->time->low : 0, regions);
    for (std::size_t i = 0; i < at.size(); ++i) {
      if (at.x[i] < box.low.x || at.x[i] > box.high.x || at.y[i] < box.low.y ||
          at.y[i] > box.high.y) {
        regions[i] = Layout::outside;
      }
    }
  };
  return problem;
}

}  // namespace polyrate
