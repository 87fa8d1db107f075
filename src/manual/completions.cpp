#include "commands/common_options.hpp"
#include "manual/manual.hpp"
#include "support/text.hpp"

namespace parsegen::manual {
namespace {

std::vector<commands::Option> options_of(const commands::Command& command) {
  std::vector<commands::Option> options = commands::shown_options(command);
  options.push_back({"--help", "", "Show the options and examples"});
  return options;
}

std::string single_quoted(std::string_view text) {
  return "'" + replaced(text, "'", "'\\''") + "'";
}

std::string bash_case(const commands::Command& command) {
  std::string values;
  std::vector<std::string> names;
  for (const commands::Option& option : options_of(command)) {
    names.push_back(option.name);
    if (!option.choices.empty())
      values += formatted("      [[ $previous == {} ]] && words='{}'\n", option.name,
                          join(option.choices, " "));
  }
  return formatted("    {})\n      [[ $current == -* ]] && words='{}'\n{}      ;;\n", command.name,
                   join(names, " "), values);
}

std::string zsh_case(const commands::Command& command) {
  std::string text = formatted("  {})\n    _arguments -S", command.name);
  for (const commands::Option& option : options_of(command)) {
    const std::string values = !option.choices.empty()  ? "(" + join(option.choices, " ") + ")"
                               : option.value == "FILE" ? "_files"
                                                        : " ";
    for (const std::string& name : {option.name, option.short_name}) {
      if (name.empty()) continue;
      text += " \\\n      " +
              single_quoted(formatted(
                  "{}{}[{}]{}", option.repeats ? "*" : "", name, replaced(option.help, "`", ""),
                  option.value.empty() ? "" : formatted(":{}:{}", option.value, values)));
    }
  }
  return text + " \\\n      '*:file:_files'\n    ;;\n";
}

std::string fish_lines(const commands::Command& command) {
  std::string text = formatted("complete -c parsegen -n __fish_use_subcommand -f -a {} -d {}\n",
                               command.name, single_quoted(command.summary));
  for (const commands::Option& option : options_of(command)) {
    text += formatted("complete -c parsegen -n '__fish_seen_subcommand_from {}' -l {}",
                      command.name, option.name.substr(2));
    if (!option.short_name.empty()) text += " -s " + option.short_name.substr(1);
    if (!option.value.empty()) text += option.value == "FILE" ? " -r" : " -x";
    if (!option.choices.empty()) text += " -a " + single_quoted(join(option.choices, " "));
    text += " -d " + single_quoted(option.help) + "\n";
  }
  return text;
}

}  // namespace

std::string bash_completion(const Commands& commands) {
  return formatted(
      R"(# shellcheck shell=bash
_parsegen() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  ((COMP_CWORD == 1)) && words='{} --help --version'
  ((COMP_CWORD > 1)) && case ${{COMP_WORDS[1]}} in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _parsegen parsegen
)",
      join(commands, " ", [](const commands::Command& command) { return command.name; }),
      join(commands, "", bash_case));
}

std::string zsh_completion(const Commands& commands) {
  const std::string list = join(commands, "", [](const commands::Command& command) {
    return "    " + single_quoted(formatted("{}:{}", command.name, command.summary)) + "\n";
  });
  return formatted(R"(#compdef parsegen
if ((CURRENT == 2)); then
  local -a known=(
{}  )
  _describe command known
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)",
                   list, join(commands, "", zsh_case));
}

std::string fish_completion(const Commands& commands) {
  return join(commands, "", fish_lines);
}

}  // namespace parsegen::manual
