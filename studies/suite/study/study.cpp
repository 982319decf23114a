#include "studies/suite/study/study.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/schema/keys.hpp"
#include "studies/suite/outside/command.hpp"
#include "studies/suite/outside/problem.hpp"
#include "studies/suite/outside/time_steps.hpp"
#include "studies/suite/study/expectations.hpp"
#include "studies/suite/study/mesh_source.hpp"
#include "studies/suite/study/published.hpp"
#include "studies/suite/study/quantities.hpp"
#include "studies/suite/study/series.hpp"
#include "studies/suite/study/sweep.hpp"
#include "studies/suite/study/table_style.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

/// What a run writes beside the files of its studies.
constexpr std::array<std::string_view, 8> output_names{
    "figures", "junit", "pictures", "published", "report", "results", "summary", "tables"};

void claim_name(const std::string& name, int line, SuiteContext& suite) {
  if (const auto [first, is_new] = suite.name_lines.emplace(lower_case(name), line); !is_new) {
    throw InputError(
        fmt::format("duplicate study name '{}': it is already on line {}, letter case aside", name,
                    first->second));
  }
}

void check_name(const std::string& name) {
  const std::string folded = lower_case(name);
  if (name.empty() || name.size() > longest_name || name.front() == '.' || name.front() == '-' ||
      folded.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._-") != std::string::npos) {
    throw InputError(
        fmt::format("a study's name becomes a file name: use 1 to {} ASCII letters, digits and "
                    ". _ -, and start with no . or -. Free text goes in 'title'.",
                    longest_name));
  }
  if (std::find(output_names.begin(), output_names.end(), folded) != output_names.end()) {
    throw InputError(
        fmt::format("'{}' is the name of one of the run's own outputs. Choose another.", name));
  }
}

void read_labels(const Section& keys, const StudyKeys& given, SuiteContext& suite,
                 StudyInfo& info) {
  info.variant = given.variant;
  keys.require("name", [&](auto& value) {
    info.name = scalar_of(value);
    check_name(info.name);
    if (given.is_first) claim_name(info.name, value.where.line, suite);
    if (!info.variant) return;
    info.variant->of = info.name;
    info.name += name_suffix(*info.variant);
    claim_name(info.name, value.where.line, suite);
  });
  keys.read("title", [&](auto& value) { info.title = text_of(value); });
  keys.read("note", [&](auto& value) { info.note = text_of(value); });
}

bool is_outside(const StudyPlan& study) {
  return study.info.solver != SolverKind::builtin;
}

/// Returns whether the sweep is as the suite meant it.
bool read_problem_and_sweep(const Section& keys, SuiteContext& suite, StudyPlan& study,
                            Sweep& sweep) {
  if (!keys.has("problem") && is_outside(study)) {
    sweep.sets = {{}};
    const bool sound = keys.read("parameters", [&](auto& value) {
      const Parameters named = read_sweep(value, nullptr, suite.mistakes).sets.front();
      sweep = read_sweep(value, &named, suite.mistakes);
      for (const YamlNode* map : items_of(value)) {
        if (map->items.size() == named.size()) continue;
        throw InputError(map->where, "without a 'problem', each map must give every parameter");
      }
    });
    study.problem = no_problem(sweep.sets.front());
    study.info.swept = sweep.names;
    return sound;
  }
  keys.require("problem", [&](auto& value) {
    study.info.problem = scalar_of(value);
    study.problem = suite.problems.find(study.info.problem);
  });
  const Parameters* defaults = study.problem ? &study.problem->parameters : nullptr;
  sweep.sets = {defaults != nullptr ? *defaults : Parameters{}};
  const bool sound = keys.read(
      "parameters", [&](auto& value) { sweep = read_sweep(value, defaults, suite.mistakes); });
  study.info.swept = sweep.names;
  return sound && study.problem;
}

MeshKind kind_of(const MeshSource& mesh) {
  if (mesh.is_list()) return MeshKind::unstructured;
  if (mesh.family == nullptr || !mesh.family->random) return MeshKind::regular;
  const std::vector<std::string>& options = mesh.family->options;
  const bool has_seed = std::find(options.begin(), options.end(), "seed") != options.end();
  return has_seed ? MeshKind::random : MeshKind::unstructured;
}

void read_mesh_keys(const Section& keys, SuiteContext& suite, StudyPlan& study) {
  const bool sound =
      (keys.has("mesh") || !is_outside(study)) && keys.require("mesh", [&](auto& value) {
        study.mesh = read_mesh_source(value, suite.files, suite.mistakes);
      });
  if (sound && study.mesh.is_curved() && study.info.solver == SolverKind::command) {
    suite.mistakes.add(study.mesh.where,
                       "'curved' is for the built-in methods: an outside solver is given straight "
                       "edges, and its field is measured on them. Leave 'curved' out.");
  }
  if (sound) {
    study.info.mesh = name_of(study.mesh);
  } else {
    study.mesh = {};
  }
  keys.read("base", [&](auto& value) {
    if (study.mesh.family != nullptr) {
      throw InputError("with a family, 'base' goes in the mesh, as in {family: squares, base: 4}");
    }
    study.mesh.options.base = count_of(value, 1, largest_base);
  });
  study.mean_size = study.mesh.family != nullptr && study.mesh.family->random;
  study.info.meshes = kind_of(study.mesh);
  keys.read("size", [&](auto& value) {
    study.mean_size = choice_of(value, "size", {"max", "mean"}) == 1;
  });
}

/// Gives each series its problem. Returns their layouts, or none if one fails the self-checks.
std::vector<const Layout*> instantiate_series(const Section& keys, SuiteContext& suite,
                                              StudyPlan& study) {
  std::vector<const Layout*> layouts;
  const bool passed = suite.mistakes.attempt(keys.where("problem"), [&] {
    for (SeriesPlan& series : study.series) {
      if (study.problem->is_system() && is_outside(study)) {
        study.problem->check(series.parameters);
        series.system = std::make_shared<System>(study.problem->system(series.parameters));
        Problem plain = layout_problem(series.system);
        plain.layout.identity = study.problem->source;
        for (const Parameter& parameter : series.parameters) {
          plain.layout.identity += fmt::format(" {}", parameter.value);
        }
        series.problem = std::make_shared<Problem>(std::move(plain));
      } else {
        series.problem = suite.problems.checked_problem(*study.problem, series.parameters);
      }
      if (!series.problem->layout.locate) {
        if (!keys.has("mesh")) continue;
        throw InputError(
            keys.where("mesh"),
            "a 'mesh' needs a 'problem' with a domain in the plane or in space. Otherwise the "
            "program makes its own, with {n} intervals a side.");
      }
      const Layout* layout = &series.problem->layout;
      if (layouts.empty() || layouts.back() != layout) layouts.push_back(layout);
    }
  });
  if (!passed) layouts.clear();
  return layouts;
}

void read_solver(const Section& keys, SuiteContext& suite, StudyPlan& study) {
  if (!is_outside(study)) {
    for (const char* key : {"base", "columns", "dt", "time", "up_to_constant"}) {
      keys.forbid(key, "is for an outside solver, so it needs a 'command'");
    }
  } else {
    read_time_steps(keys, study);
  }
  if (const auto& variant = study.info.variant;
      variant && study.info.solver == SolverKind::callback) {
    constexpr std::string_view reason = "cannot be a list, as your own solver is not told of it";
    if (!variant->method.empty()) keys.forbid("method", reason);
    if (!variant->r.empty()) keys.forbid("r", reason);
  }
  if (!keys.has("command")) {
    for (const char* key : {"inputs", "templates"}) keys.forbid(key, "needs a 'command'");
    return;
  }
  read_command(keys, suite.files, study);
  for (const char* key :
       {"r", "irregular_quads", "method", "linear_solver", "reference", "fields"}) {
    keys.forbid(key, "belongs to the built-in solver, so it has no meaning beside 'command'");
  }
}

void read_outputs(const Section& keys, Soundness sound, SuiteContext& suite, StudyPlan& study) {
  keys.read("figures", [&](auto& value) { study.info.figures = flag_of(value); });
  keys.read("fields", [&](auto& value) { study.fields = flag_of(value); });
  keys.read("table", [&](auto& value) {
    std::set<int> levels;
    for (const SeriesPlan& series : study.series) {
      levels.insert(series.levels.begin(), series.levels.end());
      for (int level = series.levels.back() + 1; level <= series.last_level; ++level) {
        levels.insert(level);
      }
    }
    if (!sound.series) levels.clear();
    study.info.table = read_table_style(value, levels, suite.mistakes);
  });
  keys.read("published", [&](auto& map) {
    const Section published(map, schema_keys("study/published"), suite.mistakes);
    published.require("source", [&](auto& value) { study.info.published_source = text_of(value); });
    published.require("file", [&](auto& value) {
      const CsvTable& table = suite.files.table_of(value);
      if (!sound.series || !sound.columns || study.info.name.empty()) return;
      study.info.published = published_values(table, study, suite.mistakes);
    });
  });
}

}  // namespace

StudyPlan read_study(const StudyKeys& given, SuiteContext& suite) {
  const YamlNode& node = given.node;
  const Section keys(node, schema_keys("study"), suite.mistakes);
  StudyPlan study{.where = node.where};
  read_labels(keys, given, suite, study.info);
  study.info.solver = keys.has("command") ? SolverKind::command
                      : suite.callback    ? SolverKind::callback
                                          : SolverKind::builtin;
  Sweep sweep;
  const bool sound_sweep = read_problem_and_sweep(keys, suite, study, sweep);
  read_mesh_keys(keys, suite, study);
  keys.read("vary", [&](auto& value) {
    study.info.axis =
        static_cast<StudyInfo::Axis>(choice_of(value, "thing to vary", {"h", "k", "dt"}));
    if (study.info.axis != StudyInfo::Axis::dt) return;
    if (!is_outside(study))
      throw InputError("'vary: dt' is for an outside solver, so it needs a 'command'");
    study.info.meshes = MeshKind::regular;
  });
  Soundness sound{.series = read_series(keys, sweep.sets, suite.room, study) && sound_sweep};

  std::vector<const Layout*> layouts;
  if (sound_sweep) layouts = instantiate_series(keys, suite, study);
  if (!layouts.empty()) study.info.dimension = layouts.front()->dimension;
  if (study.mesh.family != nullptr && !layouts.empty()) {
    keys.read("mesh", [&](auto& value) { fit_base(study.mesh, value, layouts, suite.problems); });
  }
  read_solver(keys, suite, study);
  sound.columns = read_quantities(keys, layouts, study);
  read_expectations(keys, sound, study);
  read_outputs(keys, sound, suite, study);
  return study;
}

}  // namespace polyrate
