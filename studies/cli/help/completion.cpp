#include "studies/cli/help/completion.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/wording.hpp"

namespace polyrate {
namespace {

/// What a shell offers as an option's value.
struct Offer {
  std::string names;  ///< with spaces between them
  bool files = false;
  bool folders = false;
};

Offer offer_for(const Option& option) {
  if (option.choices.names != nullptr) {
    return {fmt::format("{}", fmt::join(option.choices.names(), " ")), option.choices.or_file};
  }
  if (option.placeholder.find('|') != std::string::npos) {
    std::string names = option.placeholder;
    std::replace(names.begin(), names.end(), '|', ' ');
    return {names};
  }
  return {"", option.is_positional() || option.placeholder == "FILE", option.placeholder == "DIR"};
}

std::vector<Option> options_with_help(const Subcommand& command) {
  std::vector<Option> options = command.options;
  options.push_back({"-h,--help", Option::Kind::flag, "", "Print the help"});
  return options;
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char character : text) {
    if (special.find(character) != std::string_view::npos) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

std::string bash_settings(const Offer& offer) {
  return "names=" + shell_word(offer.names) + (offer.files ? " paths=file" : "") +
         (offer.folders ? " paths=directory" : "");
}

std::string bash_branch(const Subcommand& command) {
  std::string values;
  std::vector<std::string> all;
  Offer positional;
  for (const Option& option : options_with_help(command)) {
    if (option.is_positional()) {
      positional = offer_for(option);
      continue;
    }
    const std::vector<std::string> spellings = option.spellings();
    all.insert(all.end(), spellings.begin(), spellings.end());
    if (option.kind == Option::Kind::flag) continue;
    values += fmt::format("        {}) {} ;;\n", fmt::join(spellings, " | "),
                          bash_settings(offer_for(option)));
  }
  return fmt::format(
      "    {})\n      case $previous in\n{}        *) options='{}' {} ;;\n      esac ;;\n",
      command.name, values, fmt::join(all, " "), bash_settings(positional));
}

std::string fish_word(std::string_view text) {
  return "'" + with_backslashes(text, "\\'") + "'";
}

std::string fish_arguments(const Option& option) {
  std::string text;
  if (!option.is_positional()) {
    for (const std::string& name : option.spellings()) {
      text += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
    }
    text += " -d " + fish_word(option.help);
    if (option.kind == Option::Kind::flag) return text;
    text += " -r";
  }
  const Offer offer = offer_for(option);
  text += offer.files ? " -F" : " -f";
  if (offer.folders) text += " -a '(__fish_complete_directories)'";
  if (!offer.names.empty()) text += " -a " + fish_word(offer.names);
  return text;
}

std::string zsh_action(const Offer& offer) {
  if (offer.folders) return "_files -/";
  if (offer.names.empty()) return offer.files ? "_files" : " ";
  if (!offer.files) return "(" + offer.names + ")";
  return fmt::format("_alternative \"names:name:({})\" files:file:_files", offer.names);
}

/// The option in the language of _arguments, once for each of its spellings.
std::vector<std::string> zsh_specifications(const Option& option) {
  const bool repeats = option.kind == Option::Kind::repeated;
  const std::string value = fmt::format(
      ":{}:{}", with_backslashes(option.is_positional() ? option.names : option.placeholder, ":"),
      zsh_action(offer_for(option)));
  if (option.is_positional()) return {(repeats ? "*" : "") + value};
  const std::vector<std::string> spellings = option.spellings();
  const std::string opening = repeats ? "*" : fmt::format("({})", fmt::join(spellings, " "));
  const std::string help = "[" + with_backslashes(option.help, "\\[]") + "]";
  std::vector<std::string> specifications;
  specifications.reserve(spellings.size());
  for (const std::string& name : spellings) {
    specifications.push_back(option.kind == Option::Kind::flag
                                 ? fmt::format("{}{}{}", opening, name, help)
                                 : fmt::format("{}{}{}{}{}", opening, name,
                                               name.starts_with("--") ? '=' : '+', help, value));
  }
  return specifications;
}

}  // namespace

std::string bash_completion(const CommandLine& program) {
  std::string branches;
  for (const Subcommand& command : program.subcommands) branches += bash_branch(command);
  return fmt::format(R"script(# Completes polyrate in bash. Written by: polyrate completion bash
_polyrate() {{
  local word=$2 previous=$3 command= options= names= paths=
  ((COMP_CWORD == 1)) || command=${{COMP_WORDS[1]}}
  # Bash splits --option=value at the sign.
  [[ $previous != = ]] || previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  case $command in
    '') options='-h --help --version' names='{}' ;;
{}  esac
  [[ $word != -* || -z $options ]] || names=$options paths=
  [[ -z $paths ]] || compopt -o filenames
  mapfile -t COMPREPLY < <(compgen -W "$names" ${{paths:+-A "$paths"}} -- "$word")
}}
complete -F _polyrate polyrate
)script",
                     fmt::join(program.subcommand_names(), " "), branches);
}

std::string fish_completion(const CommandLine& program) {
  std::string script = R"script(# Completes polyrate in fish. Written by: polyrate completion fish
function __polyrate_in
    set -l words (commandline -opc)
    test "$words[2]" = "$argv"
end
complete -c polyrate -f
complete -c polyrate -n __polyrate_in -s h -l help -d 'Print the help'
complete -c polyrate -n __polyrate_in -l version -d 'Print the version'
)script";
  for (const Subcommand& command : program.subcommands) {
    script += fmt::format("\ncomplete -c polyrate -n __polyrate_in -a {} -d {}\n", command.name,
                          fish_word(command.summary));
    for (const Option& option : options_with_help(command)) {
      script += fmt::format("complete -c polyrate -n '__polyrate_in {}'{}\n", command.name,
                            fish_arguments(option));
    }
  }
  return script;
}

std::string zsh_completion(const CommandLine& program) {
  std::string commands;
  std::string branches;
  for (const Subcommand& command : program.subcommands) {
    commands += fmt::format("    {}\n", shell_word(command.name + ":" + command.summary));
    branches += fmt::format("    {}) _arguments -s -S", command.name);
    for (const Option& option : options_with_help(command)) {
      for (const std::string& specification : zsh_specifications(option)) {
        branches += " \\\n      " + shell_word(specification);
      }
    }
    branches += " ;;\n";
  }
  return fmt::format(R"script(#compdef polyrate
# Completes polyrate in zsh. Written by: polyrate completion zsh
_polyrate() {{
  local -a subcommands=(
{}  )
  if ((CURRENT == 2)); then
    _arguments '(-)'{{-h,--help}}'[Print the help]' '(-)--version[Print the version]' \
      ':command:{{_describe command subcommands}}'
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}
if [[ $funcstack[1] == _polyrate ]]; then _polyrate "$@"; else compdef _polyrate polyrate; fi
)script",
                     commands, branches);
}

}  // namespace polyrate
