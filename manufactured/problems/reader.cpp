#include "manufactured/problems/reader.hpp"

#include "core/io/input_file.hpp"
#include "manufactured/export/code.hpp"
#include "manufactured/export/latex.hpp"
#include "manufactured/problems/instantiate.hpp"
#include "manufactured/problems/schema.hpp"
#include "manufactured/problems/self_check.hpp"

namespace polyrate {
namespace {

ProblemDefinition define(const std::shared_ptr<const Model>& model, const YamlNode& node) {
  const auto with = [model](const Parameters& values) {
    return std::make_shared<const Instance>(model, values);
  };
  return {
      .name = model->name,
      .description = model->description,
      .where = model->where,
      .parameters = model->parameters,
      .has_solution = model->has_solution(),
      .source = to_json(node),
      .instantiate = [with](const Parameters& values) { return instantiate(with(values)); },
      .check = [with](const Parameters& values) { self_check(with(values)); },
      .expected_order =
          [with](Norm norm, int k, const Parameters& values) {
            return expected_order(*with(values), norm, k);
          },
      .derive =
          [with](Language language, const Parameters& values) {
            return language == Language::latex ? export_latex(with(values))
                                               : export_code(*with(values), language);
          },
  };
}

}  // namespace

std::shared_ptr<const ProblemDefinition> read_problem(const YamlNode& node, Mistakes& mistakes) {
  const std::size_t before = mistakes.count();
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
