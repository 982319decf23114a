#include "manufactured/problems/reader.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/input_file.hpp"
#include "manufactured/equations/system_reader.hpp"
#include "manufactured/export/code.hpp"
#include "manufactured/export/diffusion_functions.hpp"
#include "manufactured/export/latex.hpp"
#include "manufactured/export/one_line.hpp"
#include "manufactured/export/point_values.hpp"
#include "manufactured/export/system_functions.hpp"
#include "manufactured/export/system_latex.hpp"
#include "manufactured/problems/instantiate.hpp"
#include "manufactured/problems/patch/patch_model.hpp"
#include "manufactured/problems/schema.hpp"
#include "manufactured/problems/self_check.hpp"

namespace polyrate {
namespace {

/// What the two forms of problem have in common.
ProblemDefinition define_exports(const auto& model, const YamlNode& node,
                                 const std::function<ExportedProblem(const Parameters&)>& exported,
                                 const std::function<std::string(const Parameters&)>& latex) {
  return {
      .name = model.name,
      .description = model.description,
      .where = model.where,
      .parameters = model.parameters,
      .source = to_json(node),
      .derive =
          [=](Language language, const Parameters& values) {
            return language == Language::latex ? latex(values)
                                               : export_code(exported(values), language);
          },
      .values_at = [=](const Parameters& point,
                       const Parameters& values) { return point_values(exported(values), point); },
      .formula_names = [=](const Parameters& values) { return one_line_names(exported(values)); },
      .formula = [=](const std::string& name,
                     const Parameters& values) { return one_line_formula(exported(values), name); },
  };
}

using InstanceMaker = std::function<std::shared_ptr<const Instance>(const Parameters&)>;

ProblemDefinition define_diffusion(const Model& model, const YamlNode& node,
                                   const InstanceMaker& with) {
  ProblemDefinition problem = define_exports(
      model, node, [with](const Parameters& values) { return exported_diffusion(*with(values)); },
      [with](const Parameters& values) { return export_latex(with(values)); });
  problem.has_solution = model.has_solution();
  problem.dimension = model.dimension;
  problem.instantiate = [with](const Parameters& values) { return instantiate(with(values)); };
  problem.check = [with](const Parameters& values) { return self_check(with(values)); };
  problem.expected_order = [with](Norm norm, int k, const Parameters& values) {
    return expected_order(*with(values), norm, k);
  };
  return problem;
}

PatchProblem define_patch(const std::shared_ptr<const Model>& model, const YamlNode& node) {
  const auto without_degree = [](const Parameters& values) {
    return Parameters(values.begin(), values.end() - 1);
  };
  const auto build = [=](const Parameters& values) {
    return patch_model(std::make_shared<const Instance>(model, without_degree(values)),
                       static_cast<int>(values.back().value));
  };
  ProblemDefinition problem = define_diffusion(*model, node, [=](const Parameters& values) {
    return std::make_shared<const Instance>(std::make_shared<const Model>(build(values).model),
                                            without_degree(values));
  });
  problem.has_solution = true;
  std::string degree = "patch_degree";
  const auto is_taken = [&](const Parameter& other) { return other.name == degree; };
  while (std::any_of(model->parameters.begin(), model->parameters.end(), is_taken)) degree += '_';
  problem.parameters.push_back({degree});
  return {std::make_shared<const ProblemDefinition>(std::move(problem)),
          [build](const Parameters& values) { return build(values).changes; }};
}

ProblemDefinition define(const std::shared_ptr<const Model>& model, const YamlNode& node) {
  ProblemDefinition problem = define_diffusion(*model, node, [model](const Parameters& values) {
    return std::make_shared<const Instance>(model, values);
  });
  problem.patch = [model, node] { return define_patch(model, node); };
  return problem;
}

ProblemDefinition define(const std::shared_ptr<const SystemModel>& model, const YamlNode& node) {
  const auto with = [model](const Parameters& values) { return SystemInstance(model, values); };
  ProblemDefinition problem = define_exports(
      *model, node, [with](const Parameters& values) { return exported_system(with(values)); },
      [with](const Parameters& values) { return export_latex(with(values)); });
  problem.has_solution = true;
  problem.instantiate = [name = model->name](const Parameters&) -> Problem {
    throw InputError(fmt::format(
        "'{0}' is a system of equations, but polyrate's own solver takes only -div(a grad u) = f. "
        "Verify your own solver with 'command'; 'polyrate derive {0}' writes its data.",
        name));
  };
  problem.check = [with](const Parameters& values) {
    with(values).check();
    return Problem();
  };
  problem.expected_order = [](Norm norm, int k, const Parameters&) {
    return smooth_order(norm, k);
  };
  problem.system = [with](const Parameters& values) { return with(values).system(); };
  problem.term_shares = [node](const Parameters& values) { return weigh_terms(node, values); };
  return problem;
}

}  // namespace

std::shared_ptr<const ProblemDefinition> read_problem(const YamlNode& node, Mistakes& mistakes) {
  const std::size_t before = mistakes.count();
  if (describes_system(node)) {
    const auto model = std::make_shared<const SystemModel>(read_system(node, mistakes));
    if (mistakes.count() > before) return nullptr;
    return std::make_shared<const ProblemDefinition>(define(model, node));
  }
  const auto model = std::make_shared<Model>(read_model(node, mistakes));
  if (mistakes.count() > before || !mistakes.attempt(node.where, [&] { complete(*model); })) {
    return nullptr;
  }
  return std::make_shared<const ProblemDefinition>(define(model, node));
}

std::vector<std::shared_ptr<const ProblemDefinition>> read_problem_file(
    const std::filesystem::path& path, Mistakes& mistakes) {
  const std::string name = path.string();
  const YamlNode file =
      parse_yaml(decode_text(read_bytes(path, most_yaml_bytes), name), name, mistakes);
  check_keys(file, {"problems"}, mistakes);
  std::vector<std::shared_ptr<const ProblemDefinition>> found;
  for (const YamlNode& entry : entries_of(required(file, "problems"))) {
    if (auto problem = read_problem(entry, mistakes)) found.push_back(std::move(problem));
  }
  return found;
}

}  // namespace polyrate
