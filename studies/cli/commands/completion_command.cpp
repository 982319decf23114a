#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/help/completion.hpp"

namespace polyrate {
namespace {

std::vector<std::string> shell_names() {
  return {"bash", "fish", "zsh"};
}

std::string completion_script(const std::string& shell, const CommandLine& program) {
  if (shell == "bash") return bash_completion(program);
  if (shell == "fish") return fish_completion(program);
  if (shell == "zsh") return zsh_completion(program);
  throw InputError(unknown_name("shell", shell, shell_names()));
}

}  // namespace

Subcommand completion_command(CommandLine (*program)()) {
  return {"completion",
          "Print the script with which a shell completes these commands",
          "polyrate completion bash",
          {{"SHELL", Option::Kind::required, "", "bash, fish or zsh", {shell_names}}},
          [program](const Arguments& arguments) {
            fmt::print("{}", completion_script(arguments.text("SHELL"), program()));
            return ExitStatus::passed;
          }};
}

}  // namespace polyrate
