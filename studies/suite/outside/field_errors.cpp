#include "studies/suite/outside/field_errors.hpp"

#include <fmt/format.h>

#include "studies/suite/values.hpp"

namespace polyrate {

std::map<std::string, Quantity> field_errors(const Section& keys, const System& system) {
  std::vector<std::string> names;
  names.reserve(system.fields.size());
  for (const SystemField& field : system.fields) names.push_back(field.name);
  std::vector<bool> floating(names.size());
  keys.read("up_to_constant", [&](auto& value) {
    for (const YamlNode* item : items_of(value)) {
      const std::size_t index = choice_of(*item, "field", names);
      floating[index] = true;
      if (system.fields[index].components == 1) continue;
      throw InputError(item->where, fmt::format("'{}' is no scalar, so it has no one constant to "
                                                "take off",
                                                names[index]));
    }
  });
  std::map<std::string, Quantity> errors;
  for (int f = 0; f < std::ssize(names); ++f) {
    for (const NormInfo& norm : norms) {
      // In curvilinear coordinates a gradient is more than the derivatives along them.
      const bool curvilinear = system.coordinate_system != CoordinateSystem::cartesian;
      if (norm.norm == Norm::energy || (norm.norm == Norm::h1 && curvilinear)) continue;
      errors[fmt::format("{}.{}", names[f], norm.name)] = {
          .norm = norm.norm, .field = f, .up_to_constant = floating[f]};
    }
  }
  return errors;
}

void require_measurable(const SeriesPlan& series) {
  if (series.system->box.empty()) {
    throw InputError(
        "to measure its fields, the problem needs a 'domain'. Or list the errors that the program "
        "computes itself in 'columns'.");
  }
  if (series.system->transient && !series.time) {
    throw InputError(
        "to measure its fields at the last time, the problem or the study needs 'time'");
  }
}

}  // namespace polyrate
