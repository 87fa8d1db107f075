#include "commands/help.hpp"

#include "commands/common_options.hpp"
#include "support/text.hpp"

namespace parsegen::commands {
namespace {

std::string option_line(const Option& option) {
  // That of `--max-backtrack-steps N`, the longest.
  constexpr std::size_t name_width = 23;
  std::string name = option.name;
  if (!option.short_name.empty()) name.insert(0, option.short_name + ", ");
  if (!option.value.empty()) name += " " + option.value;
  return formatted("  {} {}\n", padded(name, name_width), option.help);
}

}  // namespace

std::string overview(const std::vector<Command>& commands) {
  // `transform`, the longest, and two spaces.
  constexpr std::size_t command_width = 11;
  const std::string list = join(commands, "", [&](const Command& command) {
    return formatted("  {:<{}}{}\n", command.name, command_width, command.summary);
  });
  const std::string examples = join(commands, "", [](const Command& command) {
    return formatted("  parsegen {}\n", command.examples.front());
  });
  return formatted(
      "parsegen analyses context-free grammars, builds their tables and parses with them.\n\n"
      "Usage: parsegen COMMAND GRAMMAR [OPTIONS]\n\nCommands:\n{}\nExamples:\n{}\n"
      "`parsegen COMMAND --help` lists a command's options; `--version` prints the version.\n"
      "The exit code is 0 for yes, 1 for no (conflicts, a rejected input) and 2 for no answer.\n",
      list, examples);
}

std::string help_text(const Command& command) {
  std::string text = formatted("{}.\n\nUsage: parsegen {} {} [OPTIONS]\n", command.summary,
                               command.name, command.operands);
  std::string group;
  for (const Option& option : shown_options(command)) {
    if (option.group != group) text += formatted("\n{}:\n", option.group);
    group = option.group;
    text += option_line(option);
  }
  text += "\nExamples:\n";
  for (const std::string_view example : command.examples)
    text += formatted("  parsegen {}\n", example);
  return text;
}

}  // namespace parsegen::commands
