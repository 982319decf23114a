#include <algorithm>
#include <cctype>
#include <cstdio>
#include <filesystem>
#include <iterator>

#include <fmt/format.h>

#include "core/gate/baseline.hpp"
#include "core/gate/order/options.hpp"
#include "core/io/input_file.hpp"
#include "core/io/text.hpp"
#include "reports/formats.hpp"
#include "studies/cli/baseline_arguments.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/publish.hpp"
#include "studies/data/check_options.hpp"
#include "studies/data/read.hpp"
#include "studies/run/version.hpp"

namespace polyrate {
namespace {

namespace fs = std::filesystem;

/// Every value of an option, split at the commas outside brackets.
std::vector<std::string> items_of(const Arguments& arguments, const std::string& option) {
  std::vector<std::string> items;
  for (const std::string& value : arguments.all(option)) {
    int depth = 0;
    std::string item;
    for (const char c : value) {
      depth += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
      if (c != ',' || depth > 0) {
        item += c;
        continue;
      }
      items.emplace_back(trimmed(item));
      item.clear();
    }
    items.emplace_back(trimmed(item));
  }
  return items;
}

void read_rule_and_window(const Arguments& arguments, DataOptions& options) {
  const auto read = [&](const std::string& option, auto& value, const auto& named) {
    try {
      if (arguments.has(option)) value = named(arguments.text(option));
    } catch (const InputError& error) {
      throw error.at({option});
    }
  };
  read("--judge", options.rule, order_rule_named);
  read("--window", options.window, window_named);
}

DataOptions options_of(const Arguments& arguments) {
  DataOptions options{
      .columns = {.dimension = arguments.count("--dim", 1, 9),
                  .length = arguments.has("--length"),
                  .ratio = arguments.number("--ratio"),
                  .groups = items_of(arguments, "--group"),
                  .measured = items_of(arguments, "--columns"),
                  .values = arguments.has("--gci") || arguments.has("--uncertainty")},
      .absolute = arguments.has("--abs"),
      .orders = items_of(arguments, "--expect"),
      .bounds = items_of(arguments, "--max-error"),
      .tolerances = items_of(arguments, "--tolerance"),
      .two_sided = arguments.has("--two-sided"),
      .uncertainty = arguments.has("--uncertainty"),
      .floor = arguments.number("--floor"),
      .scale = arguments.number("--scale")};
  if (arguments.has("--size")) options.columns.size = arguments.text("--size");
  if (arguments.has("--rows")) options.columns.rows = rows_named(arguments.text("--rows"));
  read_rule_and_window(arguments, options);
  check_options(options, arguments.has("--judge"));
  return options;
}

/// /dev/stdin cannot be opened when it is a socket, as under ssh.
std::string read_standard_input() {
  std::string bytes(most_csv_bytes + 1, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), stdin));
  if (std::ferror(stdin) != 0) throw InputError("standard input cannot be read.");
  if (bytes.size() > most_csv_bytes) {
    throw InputError(
        fmt::format("standard input is longer than the limit of {} MiB.", most_csv_bytes >> 20));
  }
  return bytes;
}

std::string study_name(const fs::path& file) {
  std::string name = file.stem().string().substr(0, 80);
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; },
      '-');
  name.erase(0, name.find_first_not_of('-'));
  // The reports keep these two names for files of their own.
  const bool is_free = !name.empty() && name != "tables" && name != "published";
  return is_free ? name : "data";
}

DataFile read_data_file(const std::string& file) {
  const bool piped = file == "-";
  const std::string name = piped ? "standard input" : file;
  return {name,
          decode_text(piped ? read_standard_input() : read_bytes(file, most_csv_bytes), name)};
}

void refuse_to_replace(const std::string& file, const RunResults& results, const fs::path& folder) {
  std::error_code error;
  if (!fs::equivalent(fs::absolute(file).parent_path(), folder, error) &&
      !fs::is_symlink(file, error) && fs::hard_link_count(file, error) < 2) {
    return;
  }
  for (const ReportFile& report : render_reports(results)) {
    if (fs::equivalent(file, folder / report.path, error)) {
      throw InputError(Location{file},
                       "the reports would replace this file. Give -o another folder.");
    }
  }
}

/// A table's studies are named after its file, which may be another one each time.
void compare_with_saved_table(RunResults& results, RunResults baseline, double tolerance) {
  const std::size_t shared = std::min(results.studies.size(), baseline.studies.size());
  for (std::size_t i = 0; i < shared; ++i) {
    baseline.studies[i].info.name = results.studies[i].info.name;
  }
  compare_with_baseline(results, baseline, tolerance);
}

ExitStatus run_rates(const Arguments& arguments) {
  const DataOptions options = options_of(arguments);
  std::vector<std::string> paths = arguments.all("DATA");
  if (paths.empty()) paths = {"-"};
  const double tolerance = allowed_growth(arguments);
  for (const std::string& path : paths) {
    if (std::error_code error; fs::equivalent(path, arguments.text("--save-baseline"), error)) {
      throw InputError(Location{path}, "--save-baseline would replace this file. Name another.");
    }
  }
  std::vector<DataFile> files;
  std::transform(paths.begin(), paths.end(), std::back_inserter(files), read_data_file);
  RunResults results{.version = std::string(version()),
                     .suite = files[0].name,
                     .command = arguments.command_line,
                     .studies = read_data(files, options, study_name(paths[0]))};
  results.title = results.studies[0].info.title;
  for (StudyResult& study : results.studies) {
    judge(study);
    suggest_options(study, options);
  }
  if (auto baseline = read_baseline(arguments)) {
    compare_with_saved_table(results, std::move(*baseline), tolerance);
  }

  std::optional<fs::path> folder;
  if (arguments.has("--output")) {
    folder = arguments.text("--output");
    for (const std::string& path : paths) refuse_to_replace(path, results, *folder);
  }
  const ExitStatus exit_status = publish(results, folder, arguments.has("--quiet"));
  save_baseline(arguments, results);
  return exit_status;
}

}  // namespace

Subcommand rates_command() {
  using enum Option::Kind;
  Subcommand command{
      "rates",
      "Judge a table of errors from any solver",
      "polyrate rates errors.csv --expect l2=2 --expect h1=1",
      {{"DATA", repeated, "", "Tables or logs; - or none reads standard input"},
       {"--expect", repeated, "[NAME=]ORDER", "The order to gate on, as a formula in the groups"},
       {"--tolerance", repeated, "[NAME=]X", "How far a rate may fall short (default 0.15)"},
       {"--two-sided", flag, "", "Fail a rate that is too high as well"},
       {"--judge", value, "RULE", "trend (default); fit for adaptive runs; bound for points"},
       {"--window", value, "FIRST..LAST", "Judge only these levels; either end may be left open"},
       {"--max-error", repeated, "[NAME=]BOUND", "A bound on the error of the finest mesh"},
       {"--gci", flag, "", "The columns are values: extrapolate them to their limits"},
       {"--uncertainty", flag, "", "The same, with the least-squares uncertainty of four or more"},
       {"--dim", value, "D", "The dimension that turns cells or dofs into a size"},
       {"--size", value, "NAME", "The size column (default: h, dt, cells or dofs)"},
       {"--length", flag, "", "The size column holds lengths, though they look like counts"},
       {"--ratio", value, "R", "h falls by R from row to row, in a table with no size"},
       {"--rows", value, "sort|split|last", "Rows out of order are one series, several, or reruns"},
       {"--abs", flag, "", "Drop the signs of the errors"},
       {"--group", repeated, "NAME", "A column that tells series apart"},
       {"--columns", repeated, "NAME", "Judge only these columns"},
       {"--floor", value, "X", "Errors up to X are round-off (default: 1e-12 of the scale)"},
       {"--scale", value, "X", "The solution's size (default: the largest error, at most 1)"},
       {"-o,--output", value, "DIR", "Write the reports and results.json there"},
       {"-q,--quiet", flag, "", "Print only what failed or was left out"}},
      run_rates};
  for (Option& option : baseline_options()) command.options.push_back(std::move(option));
  return command;
}

}  // namespace polyrate
