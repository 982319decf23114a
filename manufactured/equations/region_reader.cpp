#include "manufactured/equations/region_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace polyrate {
namespace {

constexpr std::size_t most_entries_of_a_map = 2000;

/// Names in the order written, each with its place in the file.
using Written = std::vector<std::pair<std::string, const YamlNode*>>;

auto place_of(auto& written, const std::string& name) {
  return std::find_if(written.begin(), written.end(),
                      [&](const auto& entry) { return entry.first == name; });
}

class RegionReader {
 public:
  RegionReader(const YamlNode& problem, const YamlNode* own, RegionReading& reading)
      : problem_(problem),
        own_(own),
        reading_(reading),
        graph_(reading.model.graph),
        names_(reading.names),
        region_(reading.model.regions.emplace_back()) {}

  void read() {
    const std::size_t before = reading_.mistakes.count();
    region_.name = fmt::format("region{}", reading_.model.regions.size());
    region_.where = (own_ != nullptr ? *own_ : problem_).where;
    own_key("name", [&](const YamlNode& name) { region_.name = scalar_of(name); });
    own_key("parameters", [&](const YamlNode& map) { set_parameters(map); });
    fields_ = gathered("fields");
    const Written helpers = gathered("helpers");
    declare(helpers);
    const Written equations = gathered("equations");
    if (reading_.mistakes.count() == before && (fields_.empty() || equations.empty())) {
      reading_.mistakes.add(region_.where, fmt::format("this needs '{}' too",
                                                       fields_.empty() ? "fields" : "equations"));
    }
    names_.resolve(reading_.mistakes, [&](const std::string& name) {
      const auto helper = place_of(helpers, name);
      return helper == helpers.end() ? TermHook() : helper_hook(name, *helper->second, equations);
    });
    for (const auto& helper : helpers) {
      const TensorExpr* value = names_.find(helper.first);
      if (value == nullptr || value->rank() > 0) continue;
      reading_.model.helper_names.emplace(value->entries[0], helper.first);
    }
    own_key("where", [&](const YamlNode& node) { set_condition(node); });
    each(fields_, [&](const std::string& name, const YamlNode& node) { add_field(name, node); });
    each(equations, [&](const std::string& name, const YamlNode& node) {
      const MarkedTerm term{
          .equations = {name}, .where = node.where, .in_list = node.kind == YamlNode::Kind::list};
      if (const auto value = names_.read(node, FormulaKind::number, hook(term))) {
        region_.sources.push_back(without_normal({name, *value, node.where}));
      }
    });
    each(gathered("fluxes"), [&](const std::string& name, const YamlNode& node) {
      if (const auto value = names_.read(node, FormulaKind::number)) {
        region_.fluxes.push_back({name, reading_.frame.visible(*value), node.where});
      }
    });
  }

 private:
  void own_key(std::string_view key, const auto& action) {
    if (const YamlNode* value = own_ != nullptr ? own_->find(key) : nullptr) {
      reading_.mistakes.attempt(value->where, [&] { action(*value); });
    }
  }

  void each(const Written& written, const auto& action) {
    for (const auto& entry : written) {
      reading_.mistakes.attempt(entry.second->where, [&] { action(entry.first, *entry.second); });
    }
  }

  /// The problem's entries under a key, and the region's in their place or after them.
  Written gathered(std::string_view key) {
    Written written;
    for (const YamlNode* owner : {&problem_, own_}) {
      const YamlNode* map = owner != nullptr ? owner->find(key) : nullptr;
      if (map == nullptr) continue;
      reading_.mistakes.attempt(map->where, [&] {
        std::set<std::string> seen;
        for (const YamlNode& entry : few_entries_of(*map)) {
          const std::string name = defined_name(entry);
          if (!seen.insert(name).second) {
            throw InputError(entry.key_where, fmt::format("'{}' is already defined", name));
          }
          auto place = place_of(written, name);
          if (place == written.end()) place = written.emplace(place);
          *place = {name, &entry};
        }
      });
    }
    return written;
  }

  void set_parameters(const YamlNode& map) {
    for (const YamlNode& entry : few_entries_of(map)) {
      const std::string name = defined_name(entry);
      if (names_.is_set(name) && graph_[names_.find(name)->entries[0]].varies) {
        throw InputError(entry.key_where, fmt::format("'{}' is already a coordinate", name));
      }
      names_.set(name, Graph::one);
      reading_.mistakes.attempt(
          entry.where, [&] { names_.set(name, constant_formula(entry, reading_.names, graph_)); });
    }
  }

  void declare(const Written& helpers) {
    for (const Written* written : {&std::as_const(fields_), &helpers}) {
      each(*written, [&](const std::string& name, const YamlNode& node) {
        const bool repeats = written == &helpers && place_of(fields_, name) != fields_.end();
        if (repeats || names_.is_set(name)) {
          throw InputError(node.key_where,
                           fmt::format("'{}' is already a {}", name,
                                       repeats ? "field" : "coordinate or a parameter"));
        }
        names_.declare(name, node);
      });
    }
  }

  void set_condition(const YamlNode& node) {
    if (const auto condition = names_.read(node, FormulaKind::condition)) {
      region_.condition = without_normal({"where", *condition, node.where}).value.entries[0];
    }
  }

  NamedTensor without_normal(NamedTensor tensor) const {
    if (uses_normal(graph_, tensor.value.entries)) {
      throw InputError(fmt::format(
          "'{}' cannot use the normal n: only 'fluxes' can. If n is a number, define it.",
          tensor.name));
    }
    tensor.value = reading_.frame.visible(tensor.value);
    return tensor;
  }

  void add_field(const std::string& name, const YamlNode& node) {
    const TensorExpr* value = names_.find(name);
    if (value == nullptr) return;
    if (is_condition(graph_[value->entries[0]].op)) {
      throw InputError("a field is a number, a vector or a tensor, not a condition");
    }
    Frame& frame = reading_.frame;
    const TensorExpr field =
        region_.fields.emplace_back(without_normal({name, *value, node.where})).value;
    Extents extents = field.extents;
    extents.push_back(frame.dimension());
    TensorExpr gradient = TensorExpr::zeros(extents);
    for (int j = 0; j < frame.dimension(); ++j) {
      const TensorExpr rate = frame.along(*value, j);
      for (std::size_t c = 0; c < field.entries.size(); ++c) {
        gradient.entries[c * frame.dimension() + j] = rate.entries[c];
      }
    }
    region_.gradients.push_back({name, gradient, node.where});
    region_.rates.push_back({name, frame.partial(field, variable_t), node.where});
  }

  /// A helper that a field uses is part of the solution, not of the equations.
  TermHook helper_hook(const std::string& name, const YamlNode& node, const Written& equations) {
    if (reading_.marked == nullptr) return {};
    const auto uses_it = [&](const auto& user) {
      return names_.behind(*user.second).contains(name);
    };
    if (std::any_of(fields_.begin(), fields_.end(), uses_it)) return {};
    MarkedTerm term{.helper = name, .where = node.where};
    for (const auto& equation : equations) {
      if (uses_it(equation)) term.equations.insert(equation.first);
    }
    return hook(term);
  }

  TermHook hook(MarkedTerm term) {
    if (reading_.marked == nullptr) return {};
    term.region = static_cast<int>(reading_.model.regions.size()) - 1;
    return [this, term](std::string_view text, TermPlace place, TensorExpr& value) mutable {
      term.text = text;
      term.outermost = place.outermost && term.helper.empty();
      const std::set<std::string> used = names_.behind({.text = term.text});
      const bool has_field = std::any_of(fields_.begin(), fields_.end(), [&](const auto& field) {
        return used.contains(field.first);
      });
      if (!term.outermost && !(place.in_sum && has_field)) return;
      const std::size_t index = reading_.model.parameters.size() + reading_.marked->size();
      const Expr mark = graph_.variable(first_parameter + static_cast<int>(index));
      value = arithmetic(graph_, Op::multiply, TensorExpr(mark), value);
      reading_.marked->push_back(term);
    };
  }

  const YamlNode& problem_;
  const YamlNode* own_;
  RegionReading& reading_;
  Graph& graph_;
  Definitions names_;
  SystemRegion& region_;
  Written fields_;
};

}  // namespace

void read_system_region(const YamlNode& problem, const YamlNode* region, RegionReading& reading) {
  RegionReader(problem, region, reading).read();
}

const std::vector<YamlNode>& few_entries_of(const YamlNode& map) {
  if (map.items.size() <= most_entries_of_a_map) return entries_of(map);
  throw InputError(map.where,
                   fmt::format("this passes the limit of {} names", most_entries_of_a_map));
}

Expr constant_formula(const YamlNode& node, const Definitions& names, const Graph& graph) {
  const TensorExpr value = names.read(node, FormulaKind::number).value();
  if (value.rank() == 0 && !graph[value.entries[0]].varies) return value.entries[0];
  throw InputError(node.where, "this must be a number, or a formula of the problem's parameters");
}

}  // namespace polyrate
