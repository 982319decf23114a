#include "manufactured/problems/schema.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/problem/tensor.hpp"
#include "core/schema/keys.hpp"
#include "manufactured/problems/boundaries/schema.hpp"
#include "manufactured/problems/scope.hpp"

namespace polyrate {
namespace {

using Kind = YamlNode::Kind;
using Use = Scope::Use;

/// For the regions, the boundaries, the jumps, the corners and the singular points.
constexpr std::size_t most_items = 500;

std::vector<const YamlNode*> few_items_of(const YamlNode& node) {
  std::vector<const YamlNode*> items = items_of(node);
  if (items.size() > most_items) {
    throw InputError(node.where, fmt::format("this list passes the limit of {} items", most_items));
  }
  return items;
}

bool is_list_of(const YamlNode& node, std::size_t count) {
  return node.kind == Kind::list && node.items.size() == count;
}

std::vector<PointFormula> read_points(const YamlNode& node, const std::string& label, int axes,
                                      const Scope& scope) {
  const auto items = few_items_of(node);
  if (items[0]->kind != Kind::list) return {scope.point(node, label, axes)};
  std::vector<PointFormula> points;
  points.reserve(items.size());
  for (const YamlNode* item : items) points.push_back(scope.point(*item, label, axes));
  return points;
}

/// It is read before all else, since it decides whether `z` and `nz` are free names.
int dimension_of(const YamlNode* domain) {
  if (domain == nullptr) return 2;
  const YamlNode* box = domain->kind == Kind::map ? domain->find("box") : domain;
  return (box != nullptr && is_list_of(*box, 6)) || domain->find("z") != nullptr ? 3 : 2;
}

void read_box(const YamlNode& node, const Scope& scope, DomainModel& domain) {
  if ((!is_list_of(node, 4) && !is_list_of(node, 6)) || node.items[0].kind == Kind::list) {
    throw InputError(node.where,
                     "a box is a list [x0, x1, y0, y1] or [x0, x1, y0, y1, z0, z1]. For another "
                     "shape, write 'domain: {polygon: [[x, y], ...]}'.");
  }
  const auto side = [&](int i) { return scope.formula(node.items[i], "the box", Use::constant); };
  const std::array sides{side(0), side(1), side(2), side(3)};
  domain.corners = {{sides[0], sides[2]}, {sides[1], sides[3]}};
  if (node.items.size() == 6) domain.heights = {side(4), side(5)};
}

DomainModel read_domain(const YamlNode& node, const Scope& scope, Mistakes& mistakes) {
  DomainModel domain{.where = node.where};
  if (node.kind != Kind::map) {
    read_box(node, scope, domain);
    return domain;
  }
  check_keys(node, schema_keys("problem/domain"), mistakes);
  domain.condition = scope.find(node, "where", "of the domain", Use::condition);
  const YamlNode* box = node.find("box");
  const YamlNode* polygon = node.find("polygon");
  const YamlNode* heights = node.find("z");
  if ((box == nullptr) == (polygon == nullptr)) {
    throw InputError(node.where, "a domain needs either 'box' or 'polygon'");
  }
  if (box != nullptr) {
    if (heights != nullptr) {
      throw InputError(heights->key_where,
                       "'z' goes with 'polygon'. A box in space is [x0, x1, y0, y1, z0, z1].");
    }
    read_box(*box, scope, domain);
    return domain;
  }
  domain.corners = read_points(*polygon, "a corner", 2, scope);
  if (domain.corners.size() < 3) {
    throw InputError(polygon->where, "a polygon needs at least 3 corners");
  }
  if (heights == nullptr) return domain;
  if (!is_list_of(*heights, 2)) throw InputError(heights->where, "'z' must be a list [z0, z1]");
  const auto end = [&](int i) { return scope.formula(heights->items[i], "'z'", Use::constant); };
  domain.heights = {end(0), end(1)};
  return domain;
}

bool is_matrix_of(const YamlNode& node, std::size_t size) {
  return is_list_of(node, size) &&
         std::all_of(node.items.begin(), node.items.end(),
                     [&](const YamlNode& row) { return is_list_of(row, size); });
}

void require_matrix(const YamlNode& node, int dimension) {
  if (is_matrix_of(node, dimension)) return;
  const std::string form = fmt::format(
      "a must be a formula or a matrix {}",
      dimension == 2 ? "[[xx, xy], [xy, yy]]" : "[[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]");
  const int other = dimension == 2 ? 3 : 2;
  if (!is_matrix_of(node, other)) throw InputError(node.where, form);
  throw InputError(node.where, fmt::format("{0}. This one is {1} x {1}, but the domain has {2} "
                                           "dimensions.",
                                           form, other, dimension == 2 ? "two" : "three"));
}

void read_coefficient(const YamlNode* node, const std::string& label, int dimension,
                      const Scope& scope, RegionModel& region) {
  const auto entries = std::span(coefficient_entries).first(tensor_entries(dimension));
  if (node == nullptr || node->kind != Kind::list) {
    const Formula a =
        node == nullptr ? Formula{Graph::one, label} : scope.formula(*node, label, Use::field);
    for (const auto [row, column] : entries) {
      region.a.push_back(row == column ? a : Formula{Graph::zero, label, a.where});
    }
    region.a_transposed = region.a;
    return;
  }
  require_matrix(*node, dimension);
  const auto entry = [&](int row, int column) {
    return scope.formula(node->items[row].items[column], label, Use::field);
  };
  for (const auto [row, column] : entries) region.a.push_back(entry(row, column));
  for (const auto [above, below] : entries) {
    region.a_transposed.push_back(above == below ? region.a_at(above, below) : entry(below, above));
  }
}

/// `scope` is a copy, so that the region's helpers stay its own.
void read_region(const YamlNode& node, Scope scope, bool last, Model& model, Mistakes& mistakes) {
  RegionModel& region = model.regions.emplace_back();
  region.name = fmt::format("region{}", model.regions.size());
  region.where = node.where;
  check_keys(node, schema_keys("region"), mistakes);
  const auto read = [&](std::string_view key, const auto& action) {
    if (const YamlNode* value = node.find(key)) {
      mistakes.attempt(value->where, [&] { action(*value); });
    }
  };
  read("name", [&](const YamlNode& name) { region.name = scalar_of(name); });
  read("group", [&](const YamlNode& group) { region.group = scalar_of(group); });
  read("helpers", [&](const YamlNode& helpers) { scope.define_helpers(helpers); });
  const std::string owner = fmt::format("of region '{}'", region.name);
  region.condition = scope.find(node, "where", owner, Use::condition);
  mistakes.attempt(node.where, [&] {
    read_coefficient(node.find("a"), "a " + owner, model.dimension, scope, region);
  });
  region.u = scope.find(node, "u", owner, Use::field);
  region.f.given = scope.find(node, "f", owner, Use::field);
  region.g.given = scope.find(node, "g", owner, Use::field);
  region.flux.given = scope.find(node, "flux", owner, Use::edge_field);

  const auto refuse_if = [&](bool wrong, std::string_view cause) {
    if (wrong) mistakes.add(node.where, fmt::format("region '{}' {}", region.name, cause));
  };
  refuse_if(std::any_of(model.regions.begin(), model.regions.end() - 1,
                        [&](const RegionModel& other) { return other.name == region.name; }),
            "has the name of an earlier one");
  refuse_if(!last && !region.condition && region.group.empty(),
            "needs a 'where' or a 'group': only the last region may take what is left");
  refuse_if(!region.u && !region.f.given, "needs its solution 'u' or, if that is not known, 'f'");
  refuse_if((region.u || region.f.given) && region.u.has_value() != model.has_solution(),
            "differs from the first: give 'u' in every region or in none");
  refuse_if(region.flux.given && !model.has_neumann_boundary(),
            "has a 'flux', but the problem has no 'neumann' or Neumann boundary where it holds");
}

int region_named(const YamlNode& name, const Model& model) {
  std::vector<std::string> names;
  for (const RegionModel& region : model.regions) {
    if (region.name == scalar_of(name)) return static_cast<int>(names.size());
    names.push_back(region.name);
  }
  throw InputError(name.where, unknown_name("region", name.text, names));
}

void read_jump(const YamlNode& node, const Scope& scope, Model& model, Mistakes& mistakes) {
  check_keys(node, schema_keys("jump"), mistakes);
  const YamlNode& pair = required(node, "between");
  if (!is_list_of(pair, 2)) throw InputError(pair.where, "'between' must list two regions");
  const std::string owner =
      fmt::format("between '{}' and '{}'", pair.items[0].text, pair.items[1].text);
  JumpModel jump{.where = pair.where};
  jump.g_d.given = scope.find(node, "g_d", owner, Use::edge_field);
  jump.g_n.given = scope.find(node, "g_n", owner, Use::edge_field);
  jump.first = region_named(pair.items[0], model);
  jump.second = region_named(pair.items[1], model);
  if (jump.first == jump.second) throw InputError(pair.where, "a jump needs two different regions");
  if (model.jump_between(jump.first, jump.second) != nullptr) {
    throw InputError(pair.where, fmt::format("the jumps {} are already given", owner));
  }
  if (!jump.g_d.given && !jump.g_n.given) throw InputError("a jump needs 'g_d', 'g_n' or both");
  model.jumps.push_back(std::move(jump));
}

void read_orders(const YamlNode& node, Scope scope, Model& model, Mistakes& mistakes) {
  check_keys(node, schema_keys("problem/orders"), mistakes);
  scope.define_degree();
  for (const NormInfo& norm : norms) {
    if (auto order = scope.find(node, norm.name, "in 'orders'", Use::constant)) {
      model.orders[norm.norm] = std::move(*order);
    }
  }
}

}  // namespace

Model read_model(const YamlNode& node, Mistakes& mistakes) {
  Model model{.name = node.key, .where = node.key_where};
  if (!mistakes.attempt(node.where, [&] { check_keys(node, schema_keys("problem"), mistakes); })) {
    return model;
  }
  model.dimension = dimension_of(node.find("domain"));
  Scope scope(model, mistakes);
  const auto read = [&](std::string_view key, const auto& action) {
    const bool needed = key == "domain" || key == "regions";
    if (!needed && node.find(key) == nullptr) return;
    mistakes.attempt(node.where, [&] { action(required(node, key)); });
  };
  read("description", [&](const YamlNode& text) { model.description = scalar_of(text); });
  read("parameters", [&](const YamlNode& map) { scope.define_parameters(map); });
  read("helpers", [&](const YamlNode& map) { scope.define_helpers(map); });
  read("domain",
       [&](const YamlNode& shape) { model.domain = read_domain(shape, scope, mistakes); });
  read("boundaries", [&](const YamlNode& list) {
    for (const YamlNode* item : few_items_of(list)) {
      mistakes.attempt(item->where, [&] { read_boundary(*item, scope, model, mistakes); });
    }
  });
  read("neumann", [&](const YamlNode& condition) { read_neumann(condition, scope, model); });
  read("regions", [&](const YamlNode& list) {
    const auto items = few_items_of(list);
    for (const YamlNode* item : items) {
      mistakes.attempt(item->where,
                       [&] { read_region(*item, scope, item == items.back(), model, mistakes); });
    }
  });
  read("jumps", [&](const YamlNode& list) {
    for (const YamlNode* item : few_items_of(list)) {
      mistakes.attempt(item->where, [&] { read_jump(*item, scope, model, mistakes); });
    }
  });
  read("singular_points", [&](const YamlNode& list) {
    model.singular_points = read_points(list, "a singular point", model.dimension, scope);
  });
  read("regularity", [&](const YamlNode& power) {
    if (scalar_of(power) == "smooth") return;
    model.regularity = scope.formula(power, "'regularity'", Use::constant);
  });
  read("orders", [&](const YamlNode& map) { read_orders(map, scope, model, mistakes); });
  return model;
}

}  // namespace polyrate
