#include <fmt/format.h>

#include "studies/cli/commands/commands.hpp"
#include "studies/cli/help/manual_page.hpp"

namespace polyrate {

Subcommand man_command(CommandLine (*program)()) {
  return {"man",
          "Print the manual page, for 'man -l -' to show",
          "polyrate man",
          {},
          [program](const Arguments& /*arguments*/) {
            fmt::print("{}", manual_page(program()));
            return ExitStatus::passed;
          }};
}

}  // namespace polyrate
