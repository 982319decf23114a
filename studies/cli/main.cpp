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

std::vector<Subcommand> subcommands() {
  return {
      run_command(),    check_command(),  list_command(), init_command(),
      report_command(), derive_command(), mesh_command(), rates_command(),
  };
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
    if (!option.names.starts_with('-')) added->allow_extra_args();
  }
}

Arguments arguments_of(const CLI::App& parser, const Subcommand& command,
                       std::vector<std::string> command_line) {
  Arguments arguments{{}, std::move(command_line)};
  for (const Option& option : command.options) {
    const std::string name = option.names.substr(option.names.rfind(',') + 1);
    const CLI::Option* parsed = parser.get_option(name);
    if (parsed->count() > 0) arguments.given[name] = parsed->results();
  }
  return arguments;
}

ExitStatus dispatch(std::vector<std::string> words) {
  const std::vector<Subcommand> commands = subcommands();
  CLI::App app("Does this discretisation converge at the order it should?", "polyrate");
  app.set_version_flag("--version", fmt::format("polyrate {}", version()));
  app.footer(
      "Example:\n  polyrate run paper\n\n"
      "Exit status: 0 every gate passed, 1 a gate failed, 2 bad input, 3 a solve or a write "
      "failed.");
  app.require_subcommand(1);
  std::vector<std::string> names;
  for (const Subcommand& command : commands) {
    declare(app, command);
    names.push_back(command.name);
  }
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
