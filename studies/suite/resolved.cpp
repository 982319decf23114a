#include "studies/suite/resolved.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace polyrate {
namespace {

using Kind = YamlNode::Kind;

template <class Value>
YamlNode scalar(const Value& value) {
  return {.kind = Kind::scalar, .text = fmt::format("{}", value)};
}

/// The value of `key`, which is `fallback` if the map had none.
YamlNode& fill(YamlNode& map, const std::string& key, YamlNode fallback) {
  for (YamlNode& entry : map.items) {
    if (entry.key == key) return entry;
  }
  fallback.key = key;
  return map.items.emplace_back(std::move(fallback));
}

/// Turns a short form into the map whose `key` it stands for.
void spell_out(YamlNode& node, const std::string& key) {
  if (node.kind == Kind::map) return;
  YamlNode map;
  map.kind = Kind::map;
  map.key = node.key;
  fill(map, key, std::move(node));
  node = std::move(map);
}

void resolve_mesh(YamlNode& study, const MeshSource& source) {
  if (source.is_none()) {
    fill(study, "base", scalar(source.options.base.value_or(default_base)));
    return;
  }
  YamlNode& mesh = fill(study, "mesh", {});
  spell_out(mesh, source.family != nullptr ? "family" : source.refine ? "file" : "files");
  if (source.family == nullptr) {
    fill(study, "levels", scalar(fmt::format("1..{}", source.files.size())));
    return;
  }
  fill(mesh, "base", scalar(source.options.base.value_or(0)));
  const std::vector<std::string>& options = source.family->options;
  if (std::count(options.begin(), options.end(), "seed") > 0) {
    fill(mesh, "seed", scalar(source.options.seed));
  }
}

void resolve_solver(YamlNode& study, const StudyPlan& plan) {
  if (plan.has_degree) fill(study, "q", scalar("k"));
  if (!plan.command) {
    fill(study, "r", scalar("auto"));
    fill(study, "irregular_quads", scalar(plan.series.front().schemes.front().irregular_quads));
    fill(study, "method", scalar(plan.info.method));
    fill(study, "linear_solver", scalar("auto"));
    return;
  }
  YamlNode& command = fill(study, "command", {});
  spell_out(command, "run");
  fill(command, "time_limit", scalar(plan.command->time_limit));
  fill(command, "mesh_format", scalar(plan.command->mesh_format));
  fill(command, "field", scalar(plan.command->field));
}

YamlNode resolve_study(YamlNode study, const StudyPlan& plan) {
  resolve_mesh(study, plan.mesh);
  fill(study, "size", scalar(plan.mean_size ? "mean" : "max"));
  fill(study, "vary", scalar(std::array{"h", "k", "dt"}.at(static_cast<int>(plan.info.axis))));
  if (plan.auto_levels) fill(study, "max_dofs", scalar(plan.auto_levels->max_dofs));
  resolve_solver(study, plan);
  YamlNode errors{.kind = Kind::list};
  for (std::size_t i = 0; i < plan.quantities.size(); ++i) {
    if (plan.quantities[i].kind != Quantity::Kind::norm) continue;
    errors.items.push_back(scalar(plan.info.columns[i].name));
  }
  if (!errors.items.empty()) fill(study, "errors", errors);
  fill(study, "expect", scalar("theory"));
  fill(study, "two_sided", scalar(false));
  fill(study, "expect_failure", scalar(false));
  return study;
}

void record_settings(YamlNode resolved, StudyPlan& study) {
  for (const YamlNode& entry : resolved.items) study.settings[entry.key] = to_json(entry);
  YamlNode& mesh = fill(resolved, "mesh", {});
  std::erase_if(mesh.items, [](const YamlNode& entry) {
    return entry.key.starts_with("file") || entry.key.starts_with("seed");
  });
  study.mesh.settings = to_json(mesh);
}

/// A study keeps its lists, and gains the defaults on which its resolved variants agree.
YamlNode with_shared_defaults(YamlNode listed, const std::vector<YamlNode>& variants) {
  if (variants.size() == 1) return variants[0];
  for (const YamlNode& entry : variants[0].items) {
    std::vector<YamlNode> values;
    for (const YamlNode& variant : variants) {
      if (const YamlNode* value = variant.find(entry.key)) values.push_back(*value);
    }
    const auto is_same = [&](const YamlNode& value) { return to_json(value) == to_json(entry); };
    if (values.size() < variants.size()) continue;
    if (std::all_of(values.begin(), values.end(), is_same)) {
      if (entry.key == "mesh" || listed.find(entry.key) == nullptr)
        fill(listed, entry.key, {}) = entry;
    } else if (entry.key == "mesh") {
      YamlNode& mesh = fill(listed, entry.key, {});
      mesh = with_shared_defaults(mesh, values);
    }
  }
  return listed;
}

}  // namespace

void resolve_suite(Plan& plan, const std::vector<StudyKeys>& nodes) {
  Mistakes none;
  YamlNode problems{.kind = Kind::map};
  YamlNode studies{.kind = Kind::list};
  std::vector<YamlNode> variants;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    StudyPlan& study = plan.studies[i];
    record_settings(variants.emplace_back(resolve_study(nodes[i].node, study)), study);
    if (i + 1 == nodes.size() || nodes[i + 1].is_first) {
      studies.items.push_back(with_shared_defaults(*nodes[i].listed, variants));
      variants.clear();
    }
    const ProblemDefinition& problem = *study.problem;
    if (problem.source.empty() || problems.find(problem.name) != nullptr) continue;
    fill(problems, problem.name, parse_yaml(problem.source, problem.name, none));
  }
  YamlNode suite{.kind = Kind::map};
  fill(suite, "format_version", scalar(1));
  if (!plan.title.empty()) fill(suite, "title", scalar(plan.title));
  fill(suite, "problems", std::move(problems));
  fill(suite, "studies", std::move(studies));
  plan.resolved = to_json(suite);
}

}  // namespace polyrate
