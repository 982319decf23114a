#include "studies/cli/help/manual_page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/run/version.hpp"

namespace polyrate {
namespace {

/// Text on one line. Roff would set - and ' as typographic marks, which no shell takes back.
std::string roff_text(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char character : text) {
    switch (character) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      default:
        escaped += character;
    }
  }
  return escaped;
}

std::string bold(std::string_view text) {
  return fmt::format("\\fB{}\\fR", roff_text(text));
}

std::string italic(std::string_view text) {
  return fmt::format("\\fI{}\\fR", roff_text(text));
}

std::string synopsis(const Subcommand& command) {
  std::string text = bold("polyrate " + command.name);
  bool has_named = false;
  for (const Option& option : command.options) {
    if (!option.is_positional()) {
      has_named = true;
    } else if (option.kind == Option::Kind::required) {
      text += " " + italic(option.names);
    } else {
      text += fmt::format(" [{}{}]", italic(option.names),
                          option.kind == Option::Kind::repeated ? "..." : "");
    }
  }
  return has_named ? fmt::format("{} [{}...]", text, italic("OPTION")) : text;
}

std::string heading(const Option& option) {
  if (option.is_positional()) return italic(option.names);
  std::vector<std::string> names = option.spellings();
  for (std::string& name : names) name = bold(name);
  return fmt::format("{}{}{}", fmt::join(names, ", "),
                     option.placeholder.empty() ? "" : " " + italic(option.placeholder),
                     option.kind == Option::Kind::repeated ? " ..." : "");
}

std::string example(const std::string& line) {
  return fmt::format(".PP\nExample:\n.RS\n{}\n.RE\n", bold(line));
}

}  // namespace

std::string manual_page(const CommandLine& program) {
  std::string page = fmt::format(
      ".TH POLYRATE 1 \"\" \"polyrate {}\" \"User Commands\"\n.nh\n.ad l\n"
      ".SH NAME\npolyrate \\- verification and convergence studies\n.SH SYNOPSIS\n",
      version());
  for (const Subcommand& command : program.subcommands) page += synopsis(command) + "\n.br\n";
  page += fmt::format("{} [{}] {}\n.br\n{}\n", bold("polyrate"), italic("COMMAND"), bold("--help"),
                      bold("polyrate --version"));
  page += fmt::format(".SH DESCRIPTION\n{}\n{}.SH COMMANDS\n", roff_text(program.summary),
                      example(program.example));
  for (const Subcommand& command : program.subcommands) {
    page += fmt::format(".SS {}\n{}.\n", roff_text(command.name), roff_text(command.summary));
    for (const Option& option : command.options) {
      page += fmt::format(".TP\n{}\n{}\n", heading(option), roff_text(option.help));
    }
    page += example(command.example);
  }
  page += ".SH EXIT STATUS\n";
  for (std::size_t status = 0; status < program.exit_statuses.size(); ++status) {
    page += fmt::format(".TP\n{}\n{}\n", status, roff_text(program.exit_statuses[status]));
  }
  return page + fmt::format(
                    ".SH SEE ALSO\nThe manual and the examples are in {}, under the prefix of "
                    "the installation, such as {}.\n",
                    italic("share/doc/polyrate"), italic("/usr"));
}

}  // namespace polyrate
