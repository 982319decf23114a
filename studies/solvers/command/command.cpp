#include "studies/solvers/command/command.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/io/folder_lock.hpp"
#include "core/io/input_file.hpp"
#include "core/io/output_file.hpp"
#include "core/mesh/formats/write.hpp"
#include "studies/solvers/command/named_numbers.hpp"
#include "studies/solvers/command/process.hpp"
#include "studies/solvers/command/returned_field.hpp"
#include "studies/suite/study/placeholders.hpp"

namespace polyrate {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_result_bytes = std::size_t{1} << 20;

/// The files of one case.
struct CaseFiles {
  fs::path folder;
  fs::path numbers = folder / "output.txt";
  fs::path field = folder / "output.vtu";
};

fs::path export_mesh(const Case& c, const CaseMesh& on, const fs::path& folder) {
  fs::path file = folder / ("mesh." + c.study.command->mesh_format);
  write_mesh(with_region_groups(*on.mesh, c.problem().layout, on.regions), file);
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

/// What a placeholder stands for. A file that it names is written now.
std::string provide(const std::string& name, const Case& c, const CaseMesh& on,
                    const CaseFiles& files) {
  static const std::map<std::string, Language> languages{{"problem.c", Language::c},
                                                         {"problem.f90", Language::fortran},
                                                         {"problem.py", Language::python},
                                                         {"problem.edp", Language::freefem}};
  if (name == "mesh") return export_mesh(c, on, files.folder);
  if (name == "output") return files.numbers;
  if (name == "output.vtu") return files.field;
  if (name == "level") return std::to_string(c.level);
  if (name == "h") return fmt::format("{}", h_of(c, on));
  if (languages.contains(name)) return export_problem(c, languages.at(name), files.folder / name);
  for (const Parameters& known : {degrees_of(c.scheme), c.series.parameters}) {
    for (const Parameter& parameter : known) {
      if (parameter.name == name) return fmt::format("{}", parameter.value);
    }
  }
  throw SolveError(fmt::format("the command's placeholder {{{}}} has no value.", name));
}

Process prepare(const Case& c, const CaseMesh& on, const CaseFiles& files) {
  const Command& command = *c.study.command;
  // The result of an earlier run must not speak for a program that now leaves none.
  fs::remove(files.numbers);
  fs::remove(files.field);
  Process process{.folder = command.folder,
                  .stdout_file = files.folder / "stdout.log",
                  .stderr_file = files.folder / "stderr.log",
                  .time_limit = command.time_limit};
  for (const std::string& argument : command.arguments) {
    process.arguments.push_back(expand_placeholders(
        argument, [&](const std::string& name) { return provide(name, c, on, files); }));
  }
  return process;
}

std::shared_ptr<const DiscreteField> read_field(const Case& c, const CaseMesh& on,
                                                const fs::path& file) {
  try {
    return std::make_shared<LagrangeField>(
        field_of(read_grid(file), c.study.command->field, *on.mesh, on.regions));
  } catch (const InputError& error) {
    throw error.at({file});
  }
}

/// With both a field and numbers, the field counts for every column that it can give.
Answer read_answer(const Case& c, const CaseMesh& on, const CaseFiles& files) {
  Answer answer;
  Parameters numbers;
  if (fs::exists(files.numbers)) {
    const std::string bytes = read_bytes(files.numbers, most_result_bytes);
    numbers = parse_named_numbers(decode_text(bytes, files.numbers), files.numbers);
  }
  if (fs::exists(files.field)) answer.field = read_field(c, on, files.field);
  answer.numbers.resize(c.study.quantities.size());
  for (std::size_t i = 0; i < answer.numbers.size(); ++i) {
    const Quantity& quantity = c.study.quantities[i];
    const bool is_norm = quantity.kind == Quantity::Kind::norm;
    if (answer.field && (!is_norm || answer.field->defines(quantity.norm))) continue;
    const std::string& name = c.study.info.columns[i].name;
    answer.numbers[i] = find_number(numbers, name);
    if (answer.numbers[i]) continue;
    throw InputError(
        Location{files.numbers},
        fmt::format("there is no number named '{}'.{}", name,
                    answer.field ? " Of the norms, a field gives l2, h1 and max." : ""));
  }
  if (const auto dofs = find_number(numbers, "dofs"); dofs && *dofs >= 0 && *dofs < 1e18) {
    answer.dofs = std::llround(*dofs);
  }
  return answer;
}

}  // namespace

Answer CommandSolver::solve(const Case& c, const CaseMesh& on, const fs::path& stem,
                            Stopwatch& clock) {
  const CaseFiles files{fs::absolute(stem)};
  fs::create_directories(files.folder);
  // Another run with this folder, or what is left of a killed one, must not answer for this one.
  FolderLock lock(files.folder);
  lock.wait();
  Process process = prepare(c, on, files);
  process.lock = lock.descriptor();
  std::string trouble = run_process(process);
  clock.lap("solver");
  if (trouble.empty() && !fs::exists(files.numbers) && !fs::exists(files.field)) {
    trouble = "left no result in " + files.folder.string();
  }
  if (trouble.empty()) {
    try {
      return read_answer(c, on, files);
    } catch (const InputError& error) {
      trouble = fmt::format("left a result that cannot be used: {}", error.what());
    }
  }
  const std::string words = last_words(process);
  throw SolveError(
      fmt::format("{} {}{}{}", process.arguments[0], trouble, words.empty() ? "" : "\n", words));
}

}  // namespace polyrate
