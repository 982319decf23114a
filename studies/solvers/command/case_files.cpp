#include "studies/solvers/command/case_files.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/output_file.hpp"
#include "core/mesh/formats/write.hpp"
#include "core/mesh/regions/region_groups.hpp"
#include "core/problem/boundary_faces.hpp"
#include "studies/suite/outside/placeholders.hpp"

namespace polyrate {
namespace {

namespace fs = std::filesystem;

fs::path export_mesh(const Case& c, const CaseMesh& on, const fs::path& folder) {
  fs::path file = folder / ("mesh." + c.study.command->mesh_format);
  CellList cells = on.mesh->cells();
  number_groups_by_region(cells, c.problem().layout, on.regions);
  set_boundary_groups(cells, *on.mesh, c.problem());
  write_mesh({std::move(cells), on.mesh->name()}, file);
  return file;
}

fs::path export_problem(const Case& c, Language language, fs::path file) {
  const ProblemDefinition& problem = *c.study.problem;
  if (!problem.derive) {
    throw SolveError(
        fmt::format("the problem '{}' is given as code, so it cannot be exported.", problem.name));
  }
  write_file(file, problem.derive(language, c.series.parameters));
  return file;
}

/// What a checked placeholder stands for. A mesh or a problem that it names is written now.
std::string provide(const std::string& name, const Case& c, const CaseMesh& on,
                    const fs::path& folder) {
  for (const Parameters& known : {c.series.parameters, degrees_of(c.scheme)}) {
    for (const Parameter& parameter : known) {
      if (parameter.name == name) return fmt::format("{}", parameter.value);
    }
  }
  if (name == "mesh") return export_mesh(c, on, folder);
  if (name == "folder") return folder;
  if (name == "output") return folder / number_files[0];
  if (name == "level") return std::to_string(c.level);
  if (name == "n") return std::to_string(intervals_of(c));
  if (name == "h") return fmt::format("{}", h_of(c, on));
  if (name == "dt") return fmt::format("{}", time_steps_of(c, on).dt);
  if (name == "steps") return std::to_string(time_steps_of(c, on).count);
  if (const auto* found = std::find(problem_files.begin(), problem_files.end(), name);
      found != problem_files.end()) {
    return export_problem(c, static_cast<Language>(found - problem_files.begin()), folder / name);
  }
  const std::vector<Template>& templates = c.study.command->templates;
  if (std::count(field_files.begin(), field_files.end(), name) > 0 ||
      std::any_of(templates.begin(), templates.end(),
                  [&](const Template& file) { return file.name() == name; })) {
    return folder / name;
  }
  return c.study.problem->formula(name, c.series.parameters);
}

}  // namespace

std::vector<std::string> prepare_case(const Case& c, const CaseMesh& on, const fs::path& folder) {
  // The result of an earlier run must not speak for a program that now leaves none.
  for (const std::string_view name : number_files) fs::remove(folder / name);
  for (const std::string_view name : field_files) fs::remove(folder / name);
  const auto value_of = [&](const std::string& name) { return provide(name, c, on, folder); };
  for (const Template& file : c.study.command->templates) {
    write_file(folder / file.name(), expand_template(file, value_of));
  }
  std::vector<std::string> arguments = c.study.command->arguments;
  for (std::string& argument : arguments) argument = expand_placeholders(argument, value_of);
  return arguments;
}

}  // namespace polyrate
