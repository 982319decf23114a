#include "manufactured/problems/boundaries/schema.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/schema/keys.hpp"

namespace polyrate {
namespace {

BoundaryType read_boundary_type(const YamlNode& node) {
  const std::vector<std::string> known(boundary_type_keys.begin(), boundary_type_keys.end());
  const auto found = std::find(known.begin(), known.end(), scalar_of(node));
  if (found == known.end()) throw InputError(node.where, unknown_name("type", node.text, known));
  return static_cast<BoundaryType>(found - known.begin());
}

void read_boundary_data(const YamlNode& node, const Scope& scope, BoundaryModel& boundary,
                        Mistakes& mistakes) {
  using Use = Scope::Use;
  const std::string owner = fmt::format("of boundary '{}'", boundary.name);
  const bool robin = boundary.type == BoundaryType::robin;
  const std::string_view data = boundary.type == BoundaryType::neumann ? "flux" : "g";
  boundary.given = scope.find(
      node, data, owner, boundary.type == BoundaryType::dirichlet ? Use::field : Use::edge_field);
  for (const std::string_view key : {"g", "flux", "alpha"}) {
    const YamlNode* value = node.find(key);
    if (value == nullptr || key == data || (robin && key == "alpha")) continue;
    mistakes.add(value->key_where, fmt::format("a {} boundary takes '{}'{}, not '{}'",
                                               boundary_type_names[static_cast<int>(boundary.type)],
                                               data, robin ? " and 'alpha'" : "", key));
  }
  if (!robin) return;
  const std::optional<Formula> alpha = scope.find(node, "alpha", owner, Use::edge_field);
  if (!alpha) throw InputError("a Robin boundary needs 'alpha', as in a grad u . n + alpha u = g");
  boundary.alpha = *alpha;
}

}  // namespace

void read_boundary(const YamlNode& node, const Scope& scope, Model& model, Mistakes& mistakes) {
  check_keys(node, schema_keys("boundary"), mistakes);
  BoundaryModel& boundary = model.boundaries.emplace_back();
  boundary.where = node.where;
  boundary.name = fmt::format("boundary{}", model.boundaries.size());
  boundary.type = read_boundary_type(required(node, "type"));
  if (const YamlNode* groups = node.find("group")) {
    for (const YamlNode* group : items_of(*groups)) boundary.groups.push_back(scalar_of(*group));
    boundary.name = fmt::format("{}", fmt::join(boundary.groups, "+"));
  }
  if (const YamlNode* name = node.find("name")) boundary.name = scalar_of(*name);
  boundary.condition = scope.find(node, "where", fmt::format("of boundary '{}'", boundary.name),
                                  Scope::Use::condition);

  const auto refuse_if = [&](bool wrong, std::string_view cause) {
    if (wrong) mistakes.add(node.where, fmt::format("boundary '{}' {}", boundary.name, cause));
  };
  refuse_if(boundary.groups.empty() && !boundary.condition, "needs a 'group' or a 'where'");
  refuse_if(std::any_of(model.boundaries.begin(), model.boundaries.end() - 1,
                        [&](const BoundaryModel& other) { return other.name == boundary.name; }),
            "has the name of an earlier one");
  read_boundary_data(node, scope, boundary, mistakes);
}

void read_neumann(const YamlNode& condition, const Scope& scope, Model& model) {
  model.boundaries.push_back(
      {.name = "neumann",
       .where = condition.where,
       .type = BoundaryType::neumann,
       .condition = scope.formula(condition, "'neumann'", Scope::Use::condition),
       .shorthand = true});
}

}  // namespace polyrate
