#include <algorithm>
#include <csignal>
#include <cstdio>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/complain.hpp"
#include "studies/cli/output_folder.hpp"
#include "studies/run/schedule/memory.hpp"
#include "studies/run/version.hpp"

namespace polyrate {
namespace {

CommandLine program() {
  return {"Does this discretisation converge at the order it should?",
          "polyrate run paper",
          {"every gate passed", "a gate failed", "bad input", "a solve or a write failed"},
          {run_command(), check_command(), list_command(), init_command(), report_command(),
           derive_command(), mesh_command(), rates_command(), completion_command(program),
           man_command(program)}};
}

std::string footer(const CommandLine& described) {
  std::string statuses;
  for (std::size_t status = 0; status < described.exit_statuses.size(); ++status) {
    statuses +=
        fmt::format("{} {} {}", status == 0 ? "" : ",", status, described.exit_statuses[status]);
  }
  return fmt::format("Example:\n  {}\n\nExit status:{}.", described.example, statuses);
}

void declare(CLI::App& app, const Subcommand& command) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary);
  parser->footer("Example:\n  " + command.example);
  for (const Option& option : command.options) {
    if (option.kind == Option::Kind::flag) {
      parser->add_flag(option.names, option.help)->disable_flag_override();
      continue;
    }
    CLI::Option* added = parser->add_option(option.names)->description(option.help);
    added->type_name(option.placeholder)->required(option.kind == Option::Kind::required);
    if (option.kind != Option::Kind::repeated) continue;
    added->take_all();
    if (option.is_positional()) added->allow_extra_args();
  }
}

Arguments arguments_of(const CLI::App& parser, const Subcommand& command,
                       std::vector<std::string> command_line) {
  Arguments arguments{{}, std::move(command_line)};
  for (const Option& option : command.options) {
    const std::string name = option.spellings().back();
    const CLI::Option* parsed = parser.get_option(name);
    if (parsed->count() > 0) arguments.given[name] = parsed->results();
  }
  return arguments;
}

ExitStatus dispatch(std::vector<std::string> words) {
  const CommandLine described = program();
  const std::vector<Subcommand>& commands = described.subcommands;
  const std::vector<std::string> names = described.subcommand_names();
  CLI::App app(described.summary, "polyrate");
  app.set_version_flag("--version", fmt::format("polyrate {}", version()));
  app.footer(footer(described));
  app.require_subcommand(1);
  for (const Subcommand& command : commands) declare(app, command);
  if (words.empty()) {
    fmt::print(stderr, "{}", app.help());
    return ExitStatus::bad_input;
  }
  if (!words[0].starts_with('-') &&
      std::find(names.begin(), names.end(), words[0]) == names.end()) {
    throw InputError(unknown_name("command", words[0], names));
  }
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    if (app.exit(error) == 0) return ExitStatus::passed;
    report_failure(words, error.what());
    return ExitStatus::bad_input;
  }
  const CLI::App& parser = *app.get_subcommands().at(0);
  const Subcommand& command =
      commands[std::find(names.begin(), names.end(), parser.get_name()) - names.begin()];
  words.insert(words.begin(), "polyrate");
  require_room_for_threads();
  return command.action(arguments_of(parser, command, std::move(words)));
}

int failed(const std::vector<std::string>& words, const std::exception& error,
           ExitStatus exit_status) {
  // First, as a reader that has closed the pipe ends the program.
  report_failure(words, error.what());
  complain(error.what());
  return static_cast<int>(exit_status);
}

}  // namespace
}  // namespace polyrate

int main(int argc, char** argv) {
  using polyrate::ExitStatus;
  // Past a limit on file size, a write should fail with its cause rather than kill the run.
  std::signal(SIGXFSZ, SIG_IGN);
  const std::vector<std::string> words(argv + 1, argv + argc);
  try {
    const ExitStatus exit_status = polyrate::dispatch(words);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw polyrate::WriteError("cannot write to the standard output");
    }
    return static_cast<int>(exit_status);
  } catch (const polyrate::InputError& error) {
    return polyrate::failed(words, error, ExitStatus::bad_input);
  } catch (const std::exception& error) {
    return polyrate::failed(words, error, ExitStatus::solve_failed);
  }
}
