#include "studies/solvers/command/command.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/io/input_file.hpp"
#include "core/io/output_file.hpp"
#include "core/mesh/formats/write.hpp"
#include "studies/solvers/command/field_errors.hpp"
#include "studies/solvers/command/named_numbers.hpp"
#include "studies/solvers/command/process.hpp"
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

fs::path export_mesh(const Case& job, const fs::path& folder) {
  fs::path file = folder / ("mesh." + job.study.command->mesh_format);
  write_mesh(with_region_groups(job.mesh, job.problem.layout, job.regions), file);
  return file;
}

fs::path export_problem(const Case& job, Language language, fs::path file) {
  const ProblemDefinition& problem = *job.study.problem;
  if (!problem.derive) {
    throw SolveError(
        fmt::format("the problem '{}' is given as code, so it cannot be exported.", problem.name));
  }
  write_file(file, problem.derive(language, job.series.parameters));
  return file;
}

/// What a placeholder stands for. A file that it names is written now.
std::string provide(const std::string& name, const Case& job, const CaseResult& result,
                    const CaseFiles& files) {
  static const std::map<std::string, Language> languages{{"problem.c", Language::c},
                                                         {"problem.f90", Language::fortran},
                                                         {"problem.py", Language::python},
                                                         {"problem.edp", Language::freefem}};
  if (name == "mesh") return export_mesh(job, files.folder);
  if (name == "output") return files.numbers;
  if (name == "output.vtu") return files.field;
  if (name == "level") return std::to_string(job.plan.level);
  if (name == "k") return std::to_string(job.plan.scheme.k);
  if (name == "q") return std::to_string(job.plan.scheme.q);
  if (name == "h") return fmt::format("{}", result.h);
  if (languages.contains(name)) return export_problem(job, languages.at(name), files.folder / name);
  for (const Parameter& parameter : job.series.parameters) {
    if (parameter.name == name) return fmt::format("{}", parameter.value);
  }
  throw SolveError(fmt::format("the command's placeholder {{{}}} has no value.", name));
}

Process prepare(const Case& job, const CaseResult& result, const CaseFiles& files) {
  const Command& command = *job.study.command;
  // The result of an earlier run must not speak for a program that now leaves none.
  fs::create_directories(files.folder);
  fs::remove(files.numbers);
  fs::remove(files.field);
  Process process{.folder = command.folder,
                  .stdout_file = files.folder / "stdout.log",
                  .stderr_file = files.folder / "stderr.log",
                  .time_limit = command.time_limit};
  for (const std::string& argument : command.arguments) {
    process.arguments.push_back(expand_placeholders(
        argument, [&](const std::string& name) { return provide(name, job, result, files); }));
  }
  return process;
}

/// The floors and scales of numbers that the program computed itself.
std::vector<Measurement> limits_of(const Case& job) {
  return measure_field(zero_field(job.mesh, job.regions), job.problem, job.study.quantities);
}

std::vector<Measurement> measure_file(const Case& job, const fs::path& file) {
  try {
    const OutsideField field =
        field_of(read_grid(file), job.study.command->field, job.mesh, job.regions);
    return measure_field(field, job.problem, job.study.quantities);
  } catch (const InputError& error) {
    throw error.at({file});
  }
}

bool follows_from_a_field(const Quantity& quantity) {
  return quantity.kind != Quantity::Kind::norm ||
         (quantity.norm != Norm::l2_projection && quantity.norm != Norm::energy);
}

/// With both a field and numbers, ours count for every column that the field can give.
void read_results(const Case& job, const CaseFiles& files, CaseResult& result) {
  const bool has_field = fs::exists(files.field);
  Parameters numbers;
  if (fs::exists(files.numbers)) {
    const std::string bytes = read_bytes(files.numbers, most_result_bytes);
    numbers = parse_named_numbers(decode_text(bytes, files.numbers), files.numbers);
  }
  std::vector<Measurement> measurements =
      has_field ? measure_file(job, files.field) : limits_of(job);
  for (std::size_t c = 0; c < measurements.size(); ++c) {
    if (has_field && follows_from_a_field(job.study.quantities[c])) continue;
    const std::string& name = job.study.info.columns[c].name;
    const auto number = find_number(numbers, name);
    if (!number) {
      throw InputError(
          Location{files.numbers},
          fmt::format("there is no number named '{}'.{}", name,
                      has_field ? " Of the norms, a field gives l2, h1 and max." : ""));
    }
    measurements[c].value = *number;
  }
  if (const auto dofs = find_number(numbers, "dofs"); dofs && *dofs >= 0 && *dofs < 1e18) {
    result.dofs = std::llround(*dofs);
  }
  result.measurements = std::move(measurements);
}

}  // namespace

void run_command_case(const Case& job, CaseResult& result) {
  const CaseFiles files{fs::absolute(job.stem)};
  const Process process = prepare(job, result, files);
  std::string trouble = run_process(process);
  if (trouble.empty() && !fs::exists(files.numbers) && !fs::exists(files.field)) {
    trouble = "left no result in " + files.folder.string();
  }
  if (trouble.empty()) {
    try {
      return read_results(job, files, result);
    } catch (const InputError& error) {
      trouble = fmt::format("left a result that cannot be used: {}", error.what());
    }
  }
  const std::string words = last_words(process);
  throw SolveError(
      fmt::format("{} {}{}{}", process.arguments[0], trouble, words.empty() ? "" : "\n", words));
}

}  // namespace polyrate
