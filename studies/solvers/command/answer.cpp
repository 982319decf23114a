#include "studies/solvers/command/answer.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/field/nodal/grid_field.hpp"
#include "core/field/nodal/system_errors.hpp"
#include "core/io/input_file.hpp"
#include "core/io/printed_digits.hpp"
#include "core/mesh/formats/collection.hpp"
#include "studies/solvers/command/case_files.hpp"
#include "studies/solvers/command/named_numbers.hpp"
#include "studies/solvers/command/printed_numbers.hpp"
#include "studies/solvers/command/returned_field.hpp"
#include "studies/suite/outside/placeholders.hpp"
#include "studies/suite/study/quantities.hpp"

namespace polyrate {
namespace {

namespace fs = std::filesystem;

/// Empty if none exists.
fs::path first_of(const fs::path& folder, std::span<const std::string_view> names) {
  for (const std::string_view name : names) {
    if (fs::exists(folder / name)) return folder / name;
  }
  return {};
}

/// The grids of a file, or of the last time of a collection.
std::vector<Grid> read_grids(const fs::path& file, const SeriesPlan& series) {
  if (file.extension() != ".pvd") return {read_grid(file)};
  const Snapshot last = last_snapshot(file);
  // A program that writes once need not say when.
  if (series.time && last.time != 0 &&
      std::abs(last.time - series.time->high) > 1e-5 * (series.time->high - series.time->low)) {
    throw InputError(fmt::format("its last time is {}, but the study ends at {}.", last.time,
                                 series.time->high));
  }
  std::vector<Grid> grids(last.files.size());
  std::transform(last.files.begin(), last.files.end(), grids.begin(),
                 [](const fs::path& path) { return read_grid(path); });
  return grids;
}

const Grid& grid_with(const std::vector<Grid>& grids, const std::string& name) {
  const auto holds = [&](const Grid& grid) {
    return grid.point_data.contains(name) || grid.cell_data.contains(name);
  };
  if (std::count_if(grids.begin(), grids.end(), holds) > 1) {
    throw InputError(
        fmt::format("several of its files hold '{}' at the last time. Give each step "
                    "its time, and join the pieces of a mesh in a .pvtu file.",
                    name));
  }
  const auto found = std::find_if(grids.begin(), grids.end(), holds);
  return found != grids.end() ? *found : grids.front();
}

void read_fields(const Case& c, const CaseMesh& on, const fs::path& file, Answer& answer) {
  const std::vector<Grid> grids = read_grids(file, c.series);
  if (!c.series.system) {
    if (!on.mesh) throw InputError("a field needs the study to have a 'problem' and a 'mesh'.");
    const std::string& name = c.study.command->field;
    answer.field = std::make_shared<LagrangeField>(
        field_of(grid_with(grids, name), name, *on.mesh, on.regions));
    return;
  }
  const System& system = *c.series.system;
  for (const Quantity& quantity : c.study.quantities) {
    if (quantity.field < 0 || answer.fields.contains(quantity.field)) continue;
    const SystemField& own = system.fields[quantity.field];
    NodalField field =
        GridArray(grid_with(grids, own.name), own.name, system.dimension(), own.components).field();
    require_coverage(field, system, on.mesh.get());
    answer.fields.emplace(quantity.field, std::move(field));
  }
}

Parameters read_numbers(const fs::path& file, const StudyPlan& study) {
  const bool is_ours = file.filename() == number_files[0];
  const std::string text = decode_text(read_bytes(file, (is_ours ? 1U : 64U) << 20U), file);
  return is_ours ? parse_named_numbers(text, file)
                 : find_printed_numbers(text, names_of(study.info.columns), file);
}

}  // namespace

std::optional<Answer> read_answer(const Case& c, const CaseMesh& on, const fs::path& folder,
                                  const fs::path& printed) {
  const Command& command = *c.study.command;
  const std::vector<Quantity>& quantities = c.study.quantities;
  Answer answer;
  const fs::path field_file = first_of(folder, field_files);
  try {
    if (!field_file.empty()) read_fields(c, on, field_file, answer);
  } catch (const InputError& error) {
    throw error.at({field_file});
  }
  const auto is_measured = [&](const Quantity& one) { return answer.measures(one); };
  // Only {output} is surely meant for us; other text is read just if a column needs it.
  const bool lacking = !std::all_of(quantities.begin(), quantities.end(), is_measured);
  fs::path number_file = first_of(folder, std::span(number_files).first(lacking ? 2 : 1));
  if (number_file.empty() && field_file.empty() &&
      command.uses({"output", field_files[0], field_files[1], field_files[2]})) {
    return std::nullopt;
  }
  if (number_file.empty() && lacking && !command.uses({"output"})) number_file = printed;
  const Parameters numbers =
      number_file.empty() ? Parameters() : read_numbers(number_file, c.study);
  const Location where{number_file.empty() ? folder / number_files[0] : number_file};

  answer.numbers.resize(quantities.size());
  answer.roundings.resize(quantities.size());
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    const Column& column = c.study.info.columns[i];
    const std::string& name = column.name;
    // Only the program knows whether its cell data is the projection that it means.
    const bool is_its_own =
        quantities[i].kind == Quantity::Kind::norm && quantities[i].norm == Norm::l2_projection;
    const Parameter* number = find_printed(numbers, name);
    if (is_measured(quantities[i]) && !(is_its_own && number != nullptr)) continue;
    if (number != nullptr) {
      const bool is_value = column.kind == Column::Kind::value;
      answer.numbers[i] = number->value;
      answer.roundings[i] = is_value ? printed_rounding(number->text, number->value) : 0;
      continue;
    }
    const std::string remedy =
        field_file.empty()
            ? fmt::format(
                  "Write a line such as '{} = 1.5e-3', or list the program's own names "
                  "under 'columns'.",
                  name)
            : "Of the norms, a field gives l2, h1 and max, and cell data gives l2_projection.";
    throw InputError(where, fmt::format("there is no number named '{}'. {}", name, remedy));
  }
  if (const auto dofs = find_number(numbers, "dofs"); dofs && *dofs >= 0 && *dofs < 1e18) {
    answer.dofs = std::llround(*dofs);
  }
  for (const Parameter& number : numbers) {
    if (number.name == "h") answer.h = number.value;
  }
  return answer;
}

}  // namespace polyrate
