#include "studies/cli/commands/rates_command.hpp"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <filesystem>

#include <fmt/format.h>

#include "core/gate/order/options.hpp"
#include "core/io/input_file.hpp"
#include "core/io/text.hpp"
#include "studies/cli/publish.hpp"
#include "studies/data/study.hpp"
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

std::optional<double> size_option(const Arguments& arguments, const std::string& option) {
  const auto number = arguments.number(option);
  if (number && *number < 0) {
    throw InputError(Location{option}, fmt::format("must be 0 or more, not {}.", *number));
  }
  return number;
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
  if (arguments.has("--judge") && (options.orders.empty() || options.values)) {
    throw InputError({"--judge"},
                     "it says how errors show their order, so it needs --expect, and "
                     "does not apply to values.");
  }
}

DataOptions options_of(const Arguments& arguments) {
  DataOptions options{.columns = {.dimension = arguments.count("--dim", 1, 9),
                                  .groups = items_of(arguments, "--group"),
                                  .measured = items_of(arguments, "--columns")},
                      .values = arguments.has("--gci"),
                      .orders = items_of(arguments, "--expect"),
                      .bounds = items_of(arguments, "--max-error"),
                      .tolerance = size_option(arguments, "--tolerance"),
                      .two_sided = arguments.has("--two-sided"),
                      .floor = size_option(arguments, "--floor"),
                      .scale = size_option(arguments, "--scale")};
  if (arguments.has("--size")) options.columns.size = arguments.text("--size");
  if (options.orders.empty() && (options.tolerance || options.two_sided)) {
    throw InputError("--tolerance and --two-sided gate nothing without an order. Add --expect.");
  }
  read_rule_and_window(arguments, options);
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

/// The default floor is low on purpose, so tiny errors that fail may only lack a better one.
void hint_at_round_off(StudyResult& study) {
  for (Series& series : study.series) {
    for (std::size_t c = 0; c < series.convergence.size(); ++c) {
      const Measurement& last = series.cases.back().measurements[c];
      if (!is_bad(series.convergence[c].verdict) || !(last.value > 0 && last.value < 1e-10)) {
        continue;
      }
      series.convergence[c].warnings.push_back(
          fmt::format("If {:.1e} is round-off, say so with --floor or --scale. The default floor "
                      "is {:.1e}, 1e-12 of the largest error.",
                      last.value, last.floor));
    }
  }
}

ExitStatus run_rates(const Arguments& arguments) {
  const DataOptions options = options_of(arguments);
  const std::string file = arguments.text("DATA", "-");
  const bool piped = file == "-";
  const std::string source = piped ? "standard input" : file;
  const std::string bytes = piped ? read_standard_input() : read_bytes(file, most_csv_bytes);
  StudyResult study = study_from_table(parse_csv(decode_text(bytes, source), source), options);
  study.info.name = study_name(file);
  judge(study);
  if (!options.values && !options.floor && !options.scale) hint_at_round_off(study);

  std::optional<fs::path> folder;
  if (arguments.has("--output")) folder = arguments.text("--output");
  if (std::error_code error;
      folder && fs::equivalent(file, *folder / (study.info.name + ".csv"), error)) {
    throw InputError(Location{file},
                     "the reports would replace this file. Give -o another folder.");
  }
  RunResults results{.version = std::string(version()),
                     .suite = source,
                     .title = study.info.title,
                     .command = arguments.command_line};
  results.studies.push_back(std::move(study));
  return publish(results, folder, arguments.has("--quiet"));
}

}  // namespace

Subcommand rates_command() {
  using enum Option::Kind;
  return {
      "rates",
      "Judge a table of errors from any solver",
      "polyrate rates errors.csv --expect l2=2 --expect h1=1",
      {{"DATA", value, "", "A CSV file with a size column; - or none reads standard input"},
       {"--expect", repeated, "[NAME=]ORDER", "The order to gate on, as a formula in the groups"},
       {"--tolerance", value, "X", "How far a rate may fall short (default 0.15)"},
       {"--two-sided", flag, "", "Fail a rate that is too high as well"},
       {"--judge", value, "RULE", "trend (default); fit for adaptive runs; bound for points"},
       {"--window", value, "FIRST..LAST", "Judge only these levels; either end may be left open"},
       {"--max-error", repeated, "[NAME=]BOUND", "A bound on the error of the finest mesh"},
       {"--gci", flag, "", "The columns are values: extrapolate them to their limits"},
       {"--dim", value, "D", "The dimension that turns cells or dofs into a size"},
       {"--size", value, "NAME", "The size column (default: h, cells or dofs)"},
       {"--group", repeated, "NAME", "A column that tells series apart"},
       {"--columns", repeated, "NAME", "Judge only these columns"},
       {"--floor", value, "X", "Errors up to X are round-off (default: 1e-12 of the scale)"},
       {"--scale", value, "X", "The solution's size (default: the largest error, at most 1)"},
       {"-o,--output", value, "DIR", "Write the reports and results.json there"},
       {"-q,--quiet", flag, "", "Print only what failed"}},
      run_rates};
}

}  // namespace polyrate
