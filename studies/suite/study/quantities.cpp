#include "studies/suite/study/quantities.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "core/schema/keys.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/outside/field_errors.hpp"
#include "studies/suite/outside/problem.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

std::vector<std::string> norm_names() {
  std::vector<std::string> names;
  names.reserve(norms.size());
  for (const NormInfo& norm : norms) names.emplace_back(norm.name);
  return names;
}

/// Whether the point is in the domain or on its boundary.
bool touches_domain(Point point, const Layout& layout) {
  const double radius = 1e-9 * length(layout.box.high - layout.box.low);
  const std::vector<int> regions =
      locate_points(layout, points_around(point, radius, layout.dimension, 32));
  return std::any_of(regions.begin(), regions.end(), [](int r) { return r != Layout::outside; });
}

/// Adds columns to a study, and sees that no two columns of its CSV file share a name.
class ColumnReader {
 public:
  ColumnReader(const Section& keys, const std::vector<const Layout*>& layouts, StudyPlan& study)
      : mistakes_(keys.mistakes()),
        layouts_(layouts),
        study_(study),
        comparable_(!study.problem || study.problem->has_solution || keys.has("reference")) {
    if (!study.problem) return;
    for (const Parameter& parameter : study.problem->parameters) {
      if (keeps_reserved_name(study, parameter.name) && taken_.contains(parameter.name)) continue;
      mistakes_.attempt(keys.where("problem"), [&] { claim(parameter.name, "parameter"); });
    }
  }

  void add_norm(Norm norm, const Location& where) {
    const std::string name(norms[static_cast<std::size_t>(norm)].name);
    for (const Column& column : study_.info.columns) {
      if (column.name == name) throw InputError(fmt::format("'errors' lists {} twice", name));
    }
    add(name, {.where = where, .norm = norm});
    if (comparable_) return;
    throw InputError(fmt::format(
        "the problem '{}' has no exact solution to take errors against. Add a 'reference', or "
        "measure only 'points' or 'integrals', which are then extrapolated.",
        study_.problem->name));
  }

  /// @param quantity a number that the solver returns, or an error of a system's field
  void add_listed(const YamlNode& item, Quantity quantity) {
    const std::string name = text_of(item);
    if (name.empty() || name.size() > longest_name ||
        name.find_first_of(" ,;:=\"{}#") != std::string::npos) {
      throw InputError(fmt::format(
          "a column's name is one word of 1 to {} characters, with none of , ; : = \" {{ }} #",
          longest_name));
    }
    quantity.where = item.where;
    add(name, quantity);
    study_.info.columns.back().kind = Column::Kind::error;
  }

  void add_point(const YamlNode& entry) {
    Quantity& quantity = add_named(entry, Quantity::Kind::point);
    const auto read_place = [&](const YamlNode& value) {
      quantity.point = coordinates_of(value);
      study_.info.columns.back().point = quantity.point;
      check_inside(quantity.point);
    };
    if (entry.kind != YamlNode::Kind::map) return read_place(entry);
    const Section keys(entry, schema_keys("study/points/*"), mistakes_);
    keys.require("at", read_place);
    keys.read("side", [&](auto& value) {
      quantity.side = coordinates_of(value);
      if (quantity.side == Point{}) throw InputError("'side' is a direction, so not zero");
    });
  }

  void add_integral(const YamlNode& entry) {
    Quantity& quantity = add_named(entry, Quantity::Kind::integral);
    if (entry.kind != YamlNode::Kind::map) {
      quantity.region = region_of(entry, true);
      return;
    }
    const Section keys(entry, schema_keys("study/integrals/*"), mistakes_);
    keys.read("region", [&](auto& value) { quantity.region = region_of(value, false); });
  }

 private:
  /// Either dimension will do if the problem could not be read.
  [[nodiscard]] Point coordinates_of(const YamlNode& node) const {
    const int written = node.items.size() == 3 ? 3 : 2;
    return point_of(node, layouts_.empty() ? written : layouts_.front()->dimension);
  }

  void claim(const std::string& name, std::string_view kind) {
    if (taken_.insert(name).second) return;
    throw InputError(fmt::format(
        "the study's CSV file would have two columns named '{}'. Rename the {}.", name, kind));
  }

  Quantity& add(const std::string& name, const Quantity& quantity) {
    const auto kind = comparable_ ? Column::Kind::error : Column::Kind::value;
    study_.info.columns.push_back({name, kind});
    mistakes_.attempt(quantity.where, [&] {
      claim(name, "point, integral or parameter");
      claim(name + "_rate", "point, integral or parameter");
    });
    return study_.quantities.emplace_back(quantity);
  }

  Quantity& add_named(const YamlNode& entry, Quantity::Kind kind) {
    const std::vector<std::string> reserved = norm_names();
    if (entry.key.empty() || entry.key.size() > longest_name ||
        entry.key != text_of({.kind = YamlNode::Kind::scalar, .text = entry.key})) {
      throw InputError(entry.key_where,
                       fmt::format("a name is one line of 1 to {} characters, with single spaces",
                                   longest_name));
    }
    if (std::find(reserved.begin(), reserved.end(), entry.key) != reserved.end()) {
      throw InputError(
          entry.key_where,
          fmt::format("'{}' is the name of an error norm. Choose another.", entry.key));
    }
    return add(entry.key, {.kind = kind, .where = entry.key_where});
  }

  /// A mesh file may reach past the problem's domain, so only the run can tell for those.
  void check_inside(Point point) const {
    if (study_.mesh.family == nullptr) return;
    for (const Layout* layout : layouts_) {
      if (touches_domain(point, *layout)) continue;
      throw InputError(fmt::format("the point {} is outside the domain of '{}'",
                                   coordinates_text(point, 0, layout->dimension),
                                   study_.problem->name));
    }
  }

  [[nodiscard]] std::optional<int> region_of(const YamlNode& node, bool or_domain) const {
    const std::string& name = scalar_of(node);
    if (layouts_.empty() || (or_domain && name == "domain")) return std::nullopt;
    std::vector<std::string> names;
    for (const Layout::Label& region : layouts_.front()->regions) names.push_back(region.name);
    if (or_domain) names.emplace_back("domain");
    return static_cast<int>(choice_of(node, "region", names));
  }

  Mistakes& mistakes_;
  const std::vector<const Layout*>& layouts_;
  StudyPlan& study_;
  bool comparable_;  ///< there is an exact solution or a reference
  std::set<std::string> taken_{"k", "q", "r", "level", "h", "cells", "dofs"};
};

std::vector<Norm> default_norms(const Section& keys) {
  if (keys.has("errors") || keys.has("points") || keys.has("integrals") || keys.has("columns"))
    return {};
  if (keys.has("command")) return {Norm::l2};
  return {Norm::l2_projection, Norm::energy};
}

/// Returns how many columns were meant.
std::size_t read_field_errors(const Section& keys, const SeriesPlan& series, ColumnReader& reader) {
  const std::map<std::string, Quantity> known = field_errors(keys, *series.system);
  std::vector<std::string> names;
  names.reserve(known.size());
  for (const auto& entry : known) names.push_back(entry.first);
  YamlNode listed{.kind = YamlNode::Kind::list, .where = keys.where("problem")};
  if (keys.has("errors")) {
    listed = *keys.node().find("errors");
  } else if (keys.has("columns")) {
    return 0;
  } else {
    for (const SystemField& field : series.system->fields) {
      listed.items.push_back({YamlNode::Kind::scalar, listed.where, field.name + ".l2"});
    }
  }
  keys.mistakes().attempt(listed.where, [&] {
    require_measurable(series);
    for (const YamlNode* item : items_of(listed)) {
      reader.add_listed(*item, known.at(names[choice_of(*item, "error", names)]));
    }
  });
  return std::max<std::size_t>(listed.items.size(), 1);
}

}  // namespace

bool read_quantities(const Section& keys, const std::vector<const Layout*>& layouts,
                     StudyPlan& study) {
  Mistakes& mistakes = keys.mistakes();
  ColumnReader reader(keys, layouts, study);
  std::size_t meant = 0;
  const SeriesPlan& first = study.series.front();
  if (first.system) {
    meant += read_field_errors(keys, first, reader);
  } else if (study.problem && study.problem->is_system()) {
    ++meant;  // its mistakes are on record
  } else {
    keys.forbid("up_to_constant", "applies to the fields of a system of equations");
    for (const Norm norm : default_norms(keys)) {
      mistakes.attempt(keys.where("problem"), [&] { reader.add_norm(norm, study.where); });
      ++meant;
    }
    keys.read("errors", [&](auto& value) {
      meant += std::max<std::size_t>(value.items.size(), 1);
      for (const YamlNode* item : items_of(value)) {
        mistakes.attempt(item->where, [&] {
          reader.add_norm(norms[choice_of(*item, "error", norm_names())].norm, item->where);
        });
      }
    });
  }
  keys.read("columns", [&](auto& value) {
    meant += std::max<std::size_t>(value.items.size(), 1);
    if (meant > most_columns) {
      throw InputError(fmt::format("the study passes the limit of {} columns", most_columns));
    }
    for (const YamlNode* item : items_of(value)) {
      mistakes.attempt(item->where,
                       [&] { reader.add_listed(*item, {.kind = Quantity::Kind::number}); });
    }
  });
  const auto read_named = [&](const char* key, void (ColumnReader::*add)(const YamlNode&)) {
    keys.read(key, [&](auto& value) {
      if (first.system) {
        throw InputError(
            fmt::format("'{}' applies to a diffusion problem. Let the program compute the error, "
                        "and name it in 'columns'.",
                        key));
      }
      meant += std::max<std::size_t>(value.items.size(), 1);
      if (entries_of(value).empty()) throw InputError("this map is empty. Fill it, or remove it.");
      if (meant > most_columns) {
        throw InputError(fmt::format("the study passes the limit of {} columns", most_columns));
      }
      for (const YamlNode& entry : value.items) {
        mistakes.attempt(entry.where, [&] { (reader.*add)(entry); });
      }
    });
  };
  read_named("points", &ColumnReader::add_point);
  read_named("integrals", &ColumnReader::add_integral);
  const bool complete = study.quantities.size() == meant;
  if (study.quantities.empty()) {
    // A stand-in, so that the formulas about all columns are still checked.
    study.quantities.emplace_back();
    study.info.columns.emplace_back();
  }
  return complete;
}

std::vector<std::string> names_of(const std::vector<Column>& columns) {
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const Column& column : columns) names.push_back(column.name);
  return names;
}

}  // namespace polyrate
