#include "studies/python/binding/problems.hpp"

#include <algorithm>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/number.hpp"
#include "manufactured/problems/reader.hpp"
#include "manufactured/problems/registry.hpp"
#include "studies/python/binding/module.hpp"
#include "studies/python/binding/values.hpp"
#include "studies/suite/load.hpp"

namespace polyrate::python {
namespace {

/// Formulas, by the names of parameters.
using Settings = std::map<std::string, std::string>;

BoundProblem checked(const std::shared_ptr<const ProblemDefinition>& definition,
                     const Settings& settings) {
  Parameters parameters = definition->parameters;
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  for (const auto& [name, formula] : settings) {
    const auto found = std::find(names.begin(), names.end(), canonical_name(name));
    if (found == names.end()) throw InputError(unknown_name("parameter", name, names));
    parameters[found - names.begin()].value = evaluate_number(formula, {name});
  }
  definition->check(parameters);
  return {definition, parameters};
}

BoundProblem named_problem(const std::string& name, const std::optional<std::string>& file,
                           const Settings& settings) {
  return checked(file ? load_problem(*file, name) : find_problem(name), settings);
}

BoundProblem parsed_problem(const std::string& text, const std::string& label,
                            const Settings& settings) {
  Mistakes mistakes;
  YamlNode node = parse_yaml(text, label, mistakes);
  node.key = "problem";
  node.key_where = node.where;
  const auto definition = read_problem(node, mistakes);
  mistakes.throw_if_any();
  return checked(definition, settings);
}

void describe_system(const System& system, py::dict& facts) {
  py::list domain;
  for (const CoordinateRange range : system.box) {
    domain.append(py::make_tuple(range.low, range.high));
  }
  const auto names = [](const std::vector<SystemField>& fields) {
    py::list list;
    for (const SystemField& field : fields) list.append(text_of(field.name));
    return list;
  };
  facts["dimension"] = system.dimension();
  facts["domain"] = domain;
  if (system.time) facts["time"] = py::make_tuple(system.time->low, system.time->high);
  facts["regions"] = texts_of(system.regions);
  facts["fields"] = names(system.fields);
  facts["sources"] = names(system.sources);
}

void describe_diffusion(const Problem& problem, py::dict& facts) {
  const Layout& layout = problem.layout;
  py::list domain;
  for (int axis = 0; axis < layout.dimension; ++axis) {
    domain.append(py::make_tuple(layout.box.low[axis], layout.box.high[axis]));
  }
  py::list regions;
  for (const Layout::Label& region : layout.regions) regions.append(text_of(region.name));
  py::list boundaries;
  for (const Boundary& boundary : problem.boundaries) {
    boundaries.append(py::make_tuple(text_of(boundary.shorthand ? "neumann" : boundary.name),
                                     boundary_type_keys[static_cast<int>(boundary.type)]));
  }
  facts["dimension"] = layout.dimension;
  facts["domain"] = domain;
  facts["regions"] = regions;
  facts["boundaries"] = boundaries;
}

py::dict facts_of(const BoundProblem& bound) {
  const ProblemDefinition& definition = *bound.definition;
  py::dict facts;
  facts["name"] = text_of(definition.name);
  facts["description"] = text_of(definition.description);
  facts["source"] = text_of(definition.source);
  facts["parameters"] = dict_of(bound.parameters);
  if (definition.is_system()) {
    describe_system(definition.system(bound.parameters), facts);
  } else {
    describe_diffusion(definition.instantiate(bound.parameters), facts);
  }
  return facts;
}

std::string derived(const BoundProblem& bound, const std::string& language) {
  const std::vector<std::string> names(language_names.begin(), language_names.end());
  const auto found = std::find(names.begin(), names.end(), language);
  if (found == names.end()) throw InputError(unknown_name("language", language, names));
  return bound.definition->derive(static_cast<Language>(found - names.begin()), bound.parameters);
}

}  // namespace

void bind_problems(py::module_& module) {
  const py::call_guard<py::gil_scoped_release> released;
  py::class_<BoundProblem>(module, "Problem", py::module_local())
      .def("facts", facts_of)
      .def("derive", derived, released);
  module.def("named_problem", named_problem, released);
  module.def("parsed_problem", parsed_problem, released);
}

}  // namespace polyrate::python
