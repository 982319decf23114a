#include "studies/suite/study/series.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/schema/keys.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/study/mesh_source.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

Parameters with_symbol(Parameters symbols, const char* name, int value) {
  symbols.push_back({name, static_cast<double>(value)});
  return symbols;
}

void check_level(int level, const StudyPlan& study) {
  if (study.mesh.is_none() || study.info.axis == StudyInfo::Axis::dt ||
      level <= last_level(study.mesh))
    return;
  throw InputError(fmt::format(
      "there is no level {}: 'files' lists {}, which count from 1. To refine one file, use 'file'.",
      level, study.mesh.files.size()));
}

/// The first two levels of `auto` or of `3..auto`; none if the node holds anything else.
std::vector<int> first_automatic_levels(const YamlNode& node, const StudyPlan& study) {
  constexpr std::string_view keyword = "auto";
  for (const YamlNode& item : node.items) {
    if (item.text.ends_with(keyword)) {
      throw InputError(item.where, "'auto' cannot stand in a list. Write 'levels: 3..auto'.");
    }
  }
  if (node.kind != YamlNode::Kind::scalar || !node.text.ends_with(keyword)) return {};
  if (study.info.axis != StudyInfo::Axis::h) {
    throw InputError("'auto' refines the mesh, which a study over k or dt keeps. Give the levels.");
  }
  // A family's level 1 has too few cells to be worth a solve.
  int first = study.mesh.family != nullptr ? 2 : 1;
  if (node.text != keyword) {
    const std::string_view range =
        trimmed(std::string_view(node.text).substr(0, node.text.size() - keyword.size()));
    if (!range.ends_with("..") || range == "..") {
      throw InputError(
          fmt::format("'{}' is neither 'auto' nor a range such as 3..auto", node.text));
    }
    YamlNode start = node;
    start.text = trimmed(range.substr(0, range.size() - 2));
    first = count_of(start, 1, (study.mesh.is_list() ? largest_file_count : largest_level) - 1);
  }
  return {first, first + 1};
}

void read_max_dofs(const Section& keys, StudyPlan& study) {
  if (!study.auto_levels) {
    return keys.forbid("max_dofs", "bounds the levels that 'levels: auto' adds, so it needs that");
  }
  keys.read("max_dofs", [&](auto& value) {
    study.auto_levels->max_dofs = count_of(value, 1, std::numeric_limits<int>::max());
  });
}

/// Returns whether they could be read.
bool read_levels(const Section& keys, StudyPlan& study, std::vector<int>& levels) {
  const MeshSource& mesh = study.mesh;
  const bool endless = !mesh.is_list() || study.info.axis == StudyInfo::Axis::dt;
  const auto read = [&](const YamlNode& value) {
    if (std::vector<int> first = first_automatic_levels(value, study); !first.empty()) {
      levels = std::move(first);
      study.auto_levels.emplace();
    } else {
      levels = counts_of(value, 1, endless ? largest_level : largest_file_count);
    }
    check_level(levels.back(), study);
  };
  if (keys.has("levels") || mesh.family != nullptr ||
      (!keys.has("mesh") && study.info.solver != SolverKind::builtin))
    return keys.require("levels", read);
  if (mesh.is_none()) return false;
  levels.resize(mesh.files.size());
  std::iota(levels.begin(), levels.end(), 1);
  return true;
}

/// Completes a scheme from the keys `q` and `r`. The formula for r may use q as well.
Scheme read_degrees(const Section& keys, Scheme scheme, const Parameters& symbols) {
  scheme.q = scheme.k;
  keys.read("q", [&](auto& value) {
    const int q = count_of(value, 0, largest_command_k, symbols);
    if (q != scheme.k && scheme.method.reconstructs) {
      throw InputError(fmt::format("{} has q = k, but q is {} for k = {}. Leave 'q' out.",
                                   scheme.method.name, q, scheme.k));
    }
    if (q > scheme.k) {
      throw InputError(fmt::format(
          "q = {} is above k = {}. The edge degree q is at most the cell degree k.", q, scheme.k));
    }
    scheme.q = q;
  });
  keys.read("r", [&](auto& value) {
    const Parameters known = with_symbol(symbols, "q", scheme.q);
    const std::string rule = keyword_of(value, {"auto", "theory"}, known);
    if (rule != "auto" && scheme.method.reconstructs) {
      throw InputError(fmt::format("{} has no weak gradient, so it takes no r. Leave 'r' out.",
                                   scheme.method.name));
    }
    if (rule == "theory") scheme.rule = GradientRule::theory;
    if (!rule.empty()) return;
    scheme.r = count_of(value, 0, largest_r, known);
    scheme.rule = GradientRule::fixed;
  });
  return scheme;
}

/// @param last the series' finest case, whose k and level the formulas use
ReferencePlan read_reference(const Section& keys, const StudyPlan& study, const ReferencePlan& last,
                             const Parameters& parameters) {
  const Parameters symbols =
      with_symbol(with_symbol(parameters, "k", last.scheme.k), "level", last.level);
  ReferencePlan reference{last.level, last.scheme};
  reference.scheme.rule = GradientRule::automatic;
  reference.scheme.r = 0;
  keys.read("level", [&](auto& value) {
    const bool listed = study.mesh.is_list();
    reference.level = count_of(value, 1, listed ? largest_file_count : largest_level, symbols);
    check_level(reference.level, study);
  });
  keys.read("k", [&](auto& value) { reference.scheme.k = count_of(value, 0, largest_k, symbols); });
  reference.scheme = read_degrees(keys, reference.scheme, symbols);
  return reference;
}

bool is_better(const ReferencePlan& reference, const ReferencePlan& last) {
  return reference.level > last.level || reference.scheme.k > last.scheme.k;
}

/// A reference may follow the last level, and `levels: auto` ends where it cannot.
void read_later_references(const YamlNode& node, const StudyPlan& study, SeriesPlan& series) {
  Mistakes beyond_reach;
  const Section keys(node, schema_keys("study/reference"), beyond_reach);
  for (int level = series.levels.back() + 1; level <= series.last_level; ++level) {
    const ReferencePlan last{level, series.schemes.back()};
    const ReferencePlan reference = read_reference(keys, study, last, series.parameters);
    if (beyond_reach.count() > 0 || !is_better(reference, last)) {
      series.last_level = level - 1;
    } else {
      series.later_references[level] = reference;
    }
  }
}

void read_references(const YamlNode& node, bool sound, StudyPlan& study, Mistakes& mistakes) {
  const Section keys(node, schema_keys("study/reference"), mistakes);
  for (SeriesPlan& series : study.series) {
    const std::size_t before = mistakes.count();
    const ReferencePlan last{series.levels.back(), series.schemes.back()};
    const ReferencePlan reference = read_reference(keys, study, last, series.parameters);
    series.reference = reference;
    if (!sound || mistakes.count() > before) continue;
    if (study.auto_levels) read_later_references(node, study, series);
    if (!is_better(reference, last)) {
      mistakes.add(node.where,
                   fmt::format("the reference (level {}, k = {}) is no better than the last case "
                               "(level {}, k = {}). Give it a finer level or a higher k.",
                               reference.level, reference.scheme.k, last.level, last.scheme.k));
    }
  }
}

LinearChoice linear_solver_of(const YamlNode& node) {
  const std::vector<std::string> names(linear_choices.begin(), linear_choices.end());
  const auto choice = static_cast<LinearChoice>(choice_of(node, "linear solver", names));
  if (choice == LinearChoice::multigrid) require_multigrid();
  return choice;
}

Method method_of(const YamlNode& node) {
  std::vector<std::string> names;
  names.reserve(methods.size());
  for (const Method& method : methods) names.emplace_back(method.name);
  return methods[choice_of(node, "method", names)];
}

void add_series(const Parameters& parameters, const std::vector<Scheme>& schemes,
                const std::vector<int>& levels, StudyPlan& study) {
  if (study.info.axis == StudyInfo::Axis::degree) {
    for (const int level : levels) study.series.push_back({parameters, {}, {level}, schemes});
  } else {
    for (const Scheme& scheme : schemes) study.series.push_back({parameters, {}, levels, {scheme}});
  }
}

}  // namespace

bool read_series(const Section& keys, const std::vector<Parameters>& sets, std::size_t& room,
                 StudyPlan& study) {
  std::vector<int> levels{1};
  std::vector<int> degrees{keys.has("k") ? largest_k / 2 : 1};
  Scheme scheme{.irregular_quads = study.mesh.family != nullptr && study.mesh.family->random};
  bool sound = read_levels(keys, study, levels);
  if (sound) read_max_dofs(keys, study);
  study.has_degree = keys.has("k") || study.info.solver == SolverKind::builtin ||
                     study.info.axis == StudyInfo::Axis::degree;
  if (!study.has_degree) keys.forbid("q", "needs 'k'");
  sound &= !study.has_degree || keys.require("k", [&](auto& value) {
    degrees = counts_of(value, 0, keys.has("command") ? largest_command_k : largest_k);
  });
  keys.read("method", [&](auto& value) { scheme.method = method_of(value); });
  keys.read("linear_solver", [&](auto& value) { scheme.linear_solver = linear_solver_of(value); });
  keys.read("irregular_quads", [&](auto& value) { scheme.irregular_quads = flag_of(value); });
  study.info.method = keys.has("command") ? "command" : scheme.method.name;
  study.levels_where = keys.where(keys.has("levels") ? "levels" : "mesh");
  study.r_where = keys.where("r");

  const std::size_t count = sets.size() * degrees.size() * levels.size() * study.mesh.seeds;
  if (count > std::exchange(room, room - std::min(room, count))) {
    throw InputError(study.where,
                     fmt::format("with the {} cases of this study, the suite passes the limit of "
                                 "{} cases. Split it into several.",
                                 count, most_cases));
  }
  for (const Parameters& parameters : sets) {
    std::vector<Scheme> schemes;
    schemes.reserve(degrees.size());
    for (const int k : degrees) {
      scheme.k = k;
      schemes.push_back(read_degrees(keys, scheme, with_symbol(parameters, "k", k)));
    }
    add_series(parameters, schemes, levels, study);
  }
  for (SeriesPlan& series : study.series) {
    series.seeds = study.mesh.seeds;
    series.last_level = study.auto_levels ? last_level(study.mesh) : series.levels.back();
  }
  keys.read("reference",
            [&](auto& value) { read_references(value, sound, study, keys.mistakes()); });
  return sound;
}

Parameters symbols_of(const SeriesPlan& series, const StudyPlan& study) {
  if (!study.has_degree) return series.parameters;
  Parameters symbols = series.parameters;
  if (study.info.axis == StudyInfo::Axis::degree)
    return with_symbol(symbols, "level", series.levels.front());
  for (const Parameter& degree : degrees_of(series.schemes.front())) symbols.push_back(degree);
  return symbols;
}

}  // namespace polyrate
