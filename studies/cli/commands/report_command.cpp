#include <cstdio>

#include <fmt/format.h>

#include "core/io/input_file.hpp"
#include "core/io/output_file.hpp"
#include "reports/json.hpp"
#include "reports/page/sections.hpp"
#include "reports/text/unicode.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/publish.hpp"

namespace polyrate {
namespace {

constexpr std::size_t most_page_bytes = std::size_t{1} << 30;

/// results.json holds no meshes or solutions, so the new page cannot show them.
void keep_page_with_pictures(const std::filesystem::path& folder) {
  const std::filesystem::path page = folder / "report.html";
  std::error_code absent;
  if (!std::filesystem::is_regular_file(page, absent)) return;
  const std::string content = read_bytes(page, most_page_bytes);
  if (content.find(page_picture_marker) == std::string::npos) return;
  const std::filesystem::path kept = folder / "report-with-pictures.html";
  write_file(kept, content);
  fmt::print(stderr, "Meshes and solutions cannot be redrawn, so the old page is kept as {}\n",
             printable(kept.string()));
}

ExitStatus report(const Arguments& arguments) {
  std::filesystem::path file = arguments.text("RESULTS");
  std::error_code absent;
  if (std::filesystem::is_directory(file, absent)) file /= "results.json";
  const RunResults results = read_results(file);
  const std::filesystem::path folder = arguments.text("--output", file.parent_path().string());
  keep_page_with_pictures(folder);
  return publish(results, folder, arguments.has("--quiet"));
}

}  // namespace

Subcommand report_command() {
  return {"report",
          "Write the tables and plots of a saved run again, without solving",
          "polyrate report results/results.json -o again",
          {{"RESULTS", Option::Kind::required, "", "A results.json, or the folder that holds it"},
           {"-o,--output", Option::Kind::value, "DIR", "Where to write (default: beside the file)"},
           {"-q,--quiet", Option::Kind::flag, "", "Print only what failed, and the summary"}},
          report};
}

}  // namespace polyrate
