#include <cmath>

#include <fmt/format.h>
#include <polyrate/problem.hpp>

#include "manufactured/formula/number.hpp"
#include "manufactured/problems/registry.hpp"
#include "studies/api/convert.hpp"
#include "studies/suite/study/sweep.hpp"

namespace polyrate {
namespace {

template <int dimension>
auto found_problem(const std::string& name, const api::Parameters& parameters) {
  const auto definition = find_problem(name);
  if (!definition->is_system() && definition->dimension != dimension) {
    throw InputError(
        fmt::format("'{}' is a problem in {}. Ask polyrate::api::{}find_problem for it.", name,
                    dimension == 2 ? "space" : "the plane", dimension == 2 ? "three_d::" : ""));
  }
  Parameters values = definition->parameters;
  for (const auto& [key, value] : parameters) {
    if (!std::isfinite(value)) throw InputError(fmt::format("the parameter {} is {}", key, value));
    values[index_of(values, key)].value = value;
  }
  return to_public<dimension>(definition->is_system() ? definition->instantiate(values)
                                                      : definition->check(values));
}

void add_problem(const std::string& name, const api::Parameters& defaults, const auto& make) {
  ProblemDefinition definition;
  definition.name = name;
  for (const auto& [key, value] : defaults) {
    if (canonical_name(key) != key) {
      throw InputError(fmt::format("spell the parameter {} as {}", key, canonical_name(key)));
    }
    definition.parameters.push_back({key, value});
  }
  const Problem by_default = to_internal(make(defaults));
  const bool has_solution = !by_default.exact.empty();
  definition.dimension = by_default.dimension();
  definition.has_solution = has_solution;
  definition.instantiate = [make](const Parameters& values) {
    return to_internal(make(to_public(values)));
  };
  definition.check = [=, instantiate = definition.instantiate](const Parameters& values) {
    Problem made = instantiate(values);
    if (made.exact.empty() != has_solution) return made;
    throw InputError(fmt::format("'{}' has an exact solution for only some parameters", name));
  };
  definition.expected_order = [](Norm norm, int k, const Parameters&) {
    return smooth_order(norm, k);
  };
  register_problem(std::move(definition));
}

}  // namespace

api::Problem api::find_problem(const std::string& name, const Parameters& parameters) {
  return found_problem<2>(name, parameters);
}

api::three_d::Problem api::three_d::find_problem(const std::string& name,
                                                 const Parameters& parameters) {
  return found_problem<3>(name, parameters);
}

void api::register_problem(const std::string& name, const Problem& problem) {
  register_problem(name, {}, [problem](const Parameters&) { return problem; });
}

void api::three_d::register_problem(const std::string& name, const Problem& problem) {
  register_problem(name, {}, [problem](const Parameters&) { return problem; });
}

void api::register_problem(const std::string& name, const Parameters& defaults,
                           const std::function<Problem(const Parameters&)>& make) {
  add_problem(name, defaults, make);
}

void api::three_d::register_problem(const std::string& name, const Parameters& defaults,
                                    const std::function<Problem(const Parameters&)>& make) {
  add_problem(name, defaults, make);
}

}  // namespace polyrate
