#include "studies/solvers/callback/callback.hpp"

#include <fmt/format.h>

namespace polyrate {

void hand_over_to_callback(StudyPlan& study, std::function<std::unique_ptr<Solver>()> make) {
  if (study.command || study.fields || study.series.front().reference) {
    throw InputError(study.where,
                     "a study that is run with your own solver can have no 'command', 'fields' "
                     "or 'reference'");
  }
  study.info.method = "callback";
  study.callback = std::move(make);
  for (Quantity& quantity : study.quantities) {
    if (quantity.field >= 0) continue;
    if (quantity.norm == Norm::l2_projection) quantity.norm = Norm::l2;
    if (quantity.norm == Norm::energy) quantity.norm = Norm::h1;
  }
}

void take_numbers(const std::map<std::string, double>& values, const Case& c, Answer& answer) {
  answer.numbers.resize(c.study.quantities.size());
  for (std::size_t i = 0; i < answer.numbers.size(); ++i) {
    const std::string& name = c.study.info.columns[i].name;
    if (const auto found = values.find(name); found != values.end()) {
      answer.numbers[i] = found->second;
    } else if (!answer.measures(c.study.quantities[i])) {
      throw SolveError(fmt::format("the solver's answer has neither {} nor the value '{}'",
                                   c.series.system ? "such a field" : "'u'", name));
    }
  }
}

}  // namespace polyrate
