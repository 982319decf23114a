#include <cmath>

#include <fmt/format.h>
#include <polyrate/problem.hpp>

#include "manufactured/formula/number.hpp"
#include "manufactured/problems/registry.hpp"
#include "studies/api/convert.hpp"
#include "studies/suite/study/sweep.hpp"

namespace polyrate::api {

Problem find_problem(const std::string& name, const Parameters& parameters) {
  const auto definition = polyrate::find_problem(name);
  polyrate::Parameters values = definition->parameters;
  for (const auto& [key, value] : parameters) {
    if (!std::isfinite(value)) throw InputError(fmt::format("the parameter {} is {}", key, value));
    values[index_of(values, key)].value = value;
  }
  return to_public(definition->is_system() ? definition->instantiate(values)
                                           : definition->check(values));
}

void register_problem(const std::string& name, const Problem& problem) {
  register_problem(name, {}, [problem](const Parameters&) { return problem; });
}

void register_problem(const std::string& name, const Parameters& defaults,
                      const std::function<Problem(const Parameters&)>& make) {
  ProblemDefinition definition;
  definition.name = name;
  for (const auto& [key, value] : defaults) {
    if (canonical_name(key) != key) {
      throw InputError(fmt::format("spell the parameter {} as {}", key, canonical_name(key)));
    }
    definition.parameters.push_back({key, value});
  }
  const bool has_solution = !to_internal(make(defaults)).exact.empty();
  definition.has_solution = has_solution;
  definition.instantiate = [make](const polyrate::Parameters& values) {
    return to_internal(make(to_public(values)));
  };
  definition.check = [=, instantiate = definition.instantiate](const polyrate::Parameters& values) {
    polyrate::Problem made = instantiate(values);
    if (made.exact.empty() != has_solution) return made;
    throw InputError(fmt::format("'{}' has an exact solution for only some parameters", name));
  };
  definition.expected_order = [](Norm norm, int k, const polyrate::Parameters&) {
    return smooth_order(norm, k);
  };
  polyrate::register_problem(std::move(definition));
}

}  // namespace polyrate::api
