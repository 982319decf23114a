#include "manufactured/equations/system_reader.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/schema/keys.hpp"
#include "manufactured/equations/region_reader.hpp"
#include "manufactured/formula/number.hpp"

namespace polyrate {
namespace {

/// Exported code has the jumps of every pair.
constexpr std::size_t most_system_regions = 32;

/// Without the key, the domain and the time say which of x, y, z and t there are.
void read_coordinates(const YamlNode& problem, SystemModel& model) {
  const YamlNode* list = problem.find("coordinates");
  if (list == nullptr) {
    const YamlNode* box = problem.find("domain");
    model.coordinates = {"x", "y", "z"};
    model.coordinates.resize(
        std::clamp<std::size_t>(box == nullptr ? 2 : box->items.size() / 2, 1, 3));
    model.transient = problem.find("time") != nullptr;
    if (box != nullptr) return;
    throw InputError("give the 'coordinates', such as [x, y, t], or a 'domain' that shows them");
  }
  std::set<std::string> seen;
  for (const YamlNode* item : items_of(*list)) {
    const std::string name = defined_name({.key = scalar_of(*item), .key_where = item->where});
    if (!seen.insert(name).second) {
      throw InputError(item->where, fmt::format("'{}' is already a coordinate", name));
    }
    if (name != "t") model.coordinates.push_back(name);
  }
  model.transient = seen.contains("t");
  if (model.coordinates.empty() || model.coordinates.size() > 3) {
    throw InputError(list->where,
                     "there must be one to three coordinates of space, beside the time t");
  }
}

CoordinateSystem read_coordinate_system(const YamlNode* node) {
  if (node == nullptr) return CoordinateSystem::cartesian;
  const std::vector<std::string> names{"cartesian", "cylindrical", "spherical"};
  const auto found = std::find(names.begin(), names.end(), scalar_of(*node));
  if (found != names.end()) return static_cast<CoordinateSystem>(found - names.begin());
  throw InputError(node->where, unknown_name("coordinate system", node->text, names));
}

void read_parameter(const YamlNode& entry, Definitions& names, SystemModel& model) {
  const std::string name = defined_name(entry);
  if (names.is_set(name)) {
    throw InputError(entry.key_where,
                     fmt::format("'{}' is already a coordinate or a parameter", entry.key));
  }
  const auto index = static_cast<int>(model.parameters.size());
  names.set(name, model.graph.variable(first_parameter + index));
  model.parameters.push_back({name});
  if (entry.kind == YamlNode::Kind::list) {
    throw InputError(
        "a problem gives one default for a parameter. List values in a study, and write a vector "
        "under 'helpers'.");
  }
  model.parameters.back().value = evaluate_number(scalar_of(entry), entry.where);
}

BoundsModel read_bounds(const YamlNode& node, const std::vector<std::string>& coordinates,
                        const Definitions& names, const Graph& graph) {
  if (node.kind != YamlNode::Kind::list || node.items.size() != 2 * coordinates.size()) {
    std::string form;
    for (const std::string& name : coordinates) form += fmt::format(", {0}0, {0}1", name);
    throw InputError(fmt::format("'{}' must be a list [{}]", node.key, form.substr(2)));
  }
  BoundsModel bounds{.where = node.where};
  for (const YamlNode& end : node.items) bounds.ends.push_back(constant_formula(end, names, graph));
  return bounds;
}

/// Puts a region's tensors in the first region's order, or says how they differ from those.
void match_first(std::vector<NamedTensor> SystemRegion::*list, std::string_view kind,
                 const SystemRegion& first, SystemRegion& region) {
  std::vector<NamedTensor> rest = std::move(region.*list);
  (region.*list).clear();
  const auto lacks = [&](const SystemRegion& without, const NamedTensor& tensor) {
    return InputError(without.where, fmt::format("region '{}' has no {} '{}', though another has",
                                                 without.name, kind, tensor.name));
  };
  for (const NamedTensor& model : first.*list) {
    const auto own = std::find_if(rest.begin(), rest.end(),
                                  [&](const NamedTensor& each) { return each.name == model.name; });
    if (own == rest.end()) throw lacks(region, model);
    if (own->value.extents != model.value.extents) {
      throw InputError(own->where,
                       fmt::format("the {} '{}' is {} in region '{}', but {} in region '{}'", kind,
                                   model.name, shape_text(own->value.extents), region.name,
                                   shape_text(model.value.extents), first.name));
    }
    (region.*list).push_back(*own);
    rest.erase(own);
  }
  if (!rest.empty()) throw lacks(first, rest[0]);
}

void read_regions(const YamlNode& problem, RegionReading& reading) {
  SystemModel& model = reading.model;
  const YamlNode* list = problem.find("regions");
  if (list == nullptr) return read_system_region(problem, nullptr, reading);
  const std::vector<const YamlNode*> items = items_of(*list);
  if (items.size() > most_system_regions) {
    throw InputError(list->where,
                     fmt::format("this list passes the limit of {} items", most_system_regions));
  }
  const std::size_t before = reading.mistakes.count();
  for (const YamlNode* item : items) {
    check_keys(*item, schema_keys("system_region"), reading.mistakes);
    read_system_region(problem, item, reading);
    const SystemRegion& region = model.regions.back();
    const auto refuse_if = [&](bool wrong, std::string_view cause) {
      if (wrong)
        reading.mistakes.add(item->where, fmt::format("region '{}' {}", region.name, cause));
    };
    refuse_if(item != items.back() && item->find("where") == nullptr,
              "needs a 'where': only the last region may take what is left");
    refuse_if(std::any_of(model.regions.begin(), model.regions.end() - 1,
                          [&](const SystemRegion& other) { return other.name == region.name; }),
              "has the name of an earlier one");
  }
  if (reading.mistakes.count() > before) return;
  for (SystemRegion& region : std::span(model.regions).subspan(1)) {
    for (const auto kind :
         {&SystemRegion::fields, &SystemRegion::gradients, &SystemRegion::rates}) {
      match_first(kind, "field", model.regions[0], region);
    }
    match_first(&SystemRegion::sources, "equation", model.regions[0], region);
    match_first(&SystemRegion::fluxes, "flux", model.regions[0], region);
  }
}

Frame frame_of(const YamlNode& node, SystemModel& model) {
  read_coordinates(node, model);
  model.coordinate_system = read_coordinate_system(node.find("system"));
  const YamlNode* coordinates = node.find("coordinates");
  if (coordinates == nullptr && model.coordinate_system != CoordinateSystem::cartesian) {
    throw InputError("a curvilinear 'system' needs its 'coordinates', such as [r, phi, z]");
  }
  try {
    return {model.graph, model.coordinate_system, model.coordinates};
  } catch (const InputError& error) {
    throw error.at(coordinates->where);
  }
}

}  // namespace

bool describes_system(const YamlNode& problem) {
  const auto has_key = [](const YamlNode& map) {
    return map.find("fields") != nullptr || map.find("equations") != nullptr ||
           map.find("coordinates") != nullptr;
  };
  const YamlNode* regions = problem.find("regions");
  return has_key(problem) ||
         (regions != nullptr && (has_key(*regions) || std::any_of(regions->items.begin(),
                                                                  regions->items.end(), has_key)));
}

SystemModel read_system(const YamlNode& node, Mistakes& mistakes, std::vector<MarkedTerm>* marked) {
  SystemModel model{.name = node.key, .where = node.key_where};
  const auto read = [&](std::string_view key, const auto& action) {
    if (const YamlNode* value = node.find(key)) {
      mistakes.attempt(value->where, [&] { action(*value); });
    }
  };
  mistakes.attempt(node.where, [&] {
    check_keys(node, schema_keys("system"), mistakes);
    read("description", [&](const YamlNode& text) { model.description = scalar_of(text); });
    Frame frame = frame_of(node, model);
    Definitions names(frame);
    for (int i = 0; i < frame.dimension(); ++i) {
      names.set(model.coordinates[i], model.graph.variable(variable_x + i));
    }
    if (model.transient) names.set("t", model.graph.variable(variable_t));
    read("parameters", [&](const YamlNode& map) {
      for (const YamlNode& entry : few_entries_of(map)) {
        mistakes.attempt(entry.where, [&] { read_parameter(entry, names, model); });
      }
    });
    read("domain", [&](const YamlNode& box) {
      model.box = read_bounds(box, model.coordinates, names, model.graph);
    });
    read("time", [&](const YamlNode& interval) {
      if (!model.transient) throw InputError("there is a 'time', so add t to the 'coordinates'");
      model.time = read_bounds(interval, {"t"}, names, model.graph);
    });
    RegionReading reading{model, frame, names, mistakes, marked};
    read_regions(node, reading);
  });
  return model;
}

}  // namespace polyrate
