#include "studies/cli/baseline_arguments.hpp"

#include "core/diagnostics/errors.hpp"
#include "core/io/output_file.hpp"
#include "reports/json.hpp"
#include "studies/cli/complain.hpp"

namespace polyrate {

std::vector<Option> baseline_options() {
  using enum Option::Kind;
  return {{"--baseline", value, "FILE", "Fail where an error has grown since this saved run"},
          {"--baseline-tolerance", value, "X", "The growth that is allowed (default: 0.05)"},
          {"--save-baseline", value, "FILE", "Save the run as a baseline, if it passes"}};
}

std::optional<RunResults> read_baseline(const Arguments& arguments) {
  if (!arguments.has("--baseline")) return std::nullopt;
  return read_results(arguments.text("--baseline"));
}

double allowed_growth(const Arguments& arguments) {
  const double tolerance = arguments.number("--baseline-tolerance").value_or(0.05);
  if (tolerance < 0) throw InputError({"--baseline-tolerance"}, "it must not be negative");
  if (arguments.has("--baseline-tolerance") && !arguments.has("--baseline")) {
    throw InputError({"--baseline-tolerance"}, "it needs --baseline FILE");
  }
  return tolerance;
}

void save_baseline(const Arguments& arguments, const RunResults& results) {
  if (!arguments.has("--save-baseline")) return;
  if (exit_status_of(results) == ExitStatus::passed) {
    write_file(arguments.text("--save-baseline"), to_json(results));
  } else {
    complain("warning: the baseline was not saved, as the run did not pass");
  }
}

}  // namespace polyrate
