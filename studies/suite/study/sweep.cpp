#include "studies/suite/study/sweep.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/number.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

struct Axis {
  std::size_t parameter = 0;
  std::vector<double> values;
};

std::vector<double> values_of(const YamlNode& entry, Mistakes& mistakes) {
  std::vector<double> values;
  std::set<double> seen;
  for (const YamlNode* item : items_of(entry)) {
    mistakes.attempt(item->where, [&] {
      const double value = number_of(*item);
      if (!seen.insert(value).second) {
        throw InputError(fmt::format("'{}' lists {} twice", entry.key, value));
      }
      values.push_back(value);
    });
  }
  return values;
}

std::vector<Axis> axes_of(const YamlNode& map, const Parameters& parameters, Mistakes& mistakes) {
  std::vector<Axis> axes;
  for (const YamlNode& entry : entries_of(map)) {
    mistakes.attempt(entry.key_where, [&] {
      Axis axis{.values = values_of(entry, mistakes)};
      axis.parameter = index_of(parameters, entry.key);
      for (const Axis& other : axes) {
        if (other.parameter != axis.parameter) continue;
        throw InputError(fmt::format("duplicate key '{}'", parameters[axis.parameter].name));
      }
      if (!axis.values.empty()) axes.push_back(std::move(axis));
    });
  }
  return axes;
}

std::vector<Parameters> multiply_out(const std::vector<Axis>& axes, const Parameters& defaults,
                                     std::size_t room, const Location& where) {
  std::size_t count = 1;
  for (const Axis& axis : axes) count = std::min(count * axis.values.size(), room + 1);
  if (count > room) {
    throw InputError(where, fmt::format("these lists multiply out past the limit of {} cases in a "
                                        "suite. Split it into several.",
                                        most_cases));
  }
  std::vector<Parameters> sets(count, defaults);
  for (const Axis& axis : axes) {
    count /= axis.values.size();
    for (std::size_t i = 0; i < sets.size(); ++i) {
      sets[i][axis.parameter].value = axis.values[i / count % axis.values.size()];
    }
  }
  return sets;
}

/// Stands in for the parameters of an unknown problem, so that formulas in them can be checked.
Parameters named_in(const YamlNode& node) {
  Parameters parameters;
  for (const YamlNode& entry : entries_of(*items_of(node).front())) {
    if (parameters.size() < most_columns) parameters.push_back({canonical_name(entry.key)});
  }
  return parameters;
}

}  // namespace

Sweep read_sweep(const YamlNode& node, const Parameters* defaults, Mistakes& mistakes) {
  const Parameters parameters = defaults != nullptr ? *defaults : named_in(node);
  Sweep sweep;
  std::set<std::size_t> swept;
  std::set<std::vector<double>> seen;
  for (const YamlNode* map : items_of(node)) {
    const std::size_t before = mistakes.count();
    const std::vector<Axis> axes = axes_of(*map, parameters, mistakes);
    const bool sound = mistakes.count() == before;
    for (const Axis& axis : axes) swept.insert(axis.parameter);
    const std::size_t room = most_cases - sweep.sets.size();
    for (Parameters& set : multiply_out(axes, parameters, room, map->where)) {
      std::vector<double> values;
      for (const Parameter& parameter : set) values.push_back(parameter.value);
      if (!seen.insert(values).second && sound) {
        mistakes.add(map->where, "an earlier item already gives these parameter values");
      }
      sweep.sets.push_back(std::move(set));
    }
    if (defaults == nullptr) break;
  }
  for (const std::size_t index : swept) sweep.names.push_back(parameters[index].name);
  return sweep;
}

std::vector<std::string> names_of(const Parameters& parameters) {
  std::vector<std::string> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  return names;
}

std::size_t index_of(const Parameters& parameters, const std::string& name) {
  const std::string canonical = canonical_name(name);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i].name == canonical) return i;
  }
  throw InputError(unknown_name("parameter", name, names_of(parameters)));
}

}  // namespace polyrate
