#include "commands/command_line.hpp"

#include "commands/arguments.hpp"
#include "commands/common_options.hpp"
#include "commands/help.hpp"
#include "commands/invocation.hpp"
#include "parsegen/version.hpp"
#include "support/text.hpp"

namespace parsegen::commands {
namespace {

using Words = std::vector<std::string>;

/// Flags may come before the command, so it is the first word that is no flag and no flag's value.
Words::iterator find_command_word(Words& words, const std::vector<Command>& commands) {
  const auto takes_value = [&](const std::string& word) {
    return std::any_of(commands.begin(), commands.end(), [&](const Command& command) {
      const std::vector<Option> options = all_options(command);
      return std::any_of(options.begin(), options.end(), [&](const Option& option) {
        return !option.value.empty() && (word == option.name || word == option.short_name);
      });
    });
  };
  auto word = words.begin();
  while (word != words.end() && word->starts_with('-')) {
    const bool value_follows = word + 1 != words.end() && takes_value(*word);
    if (value_follows) ++word;
    ++word;
  }
  return word;
}

const Command& command_named(const std::string& name, const std::vector<Command>& commands) {
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const auto meant = near_miss(name, names);
  usage_error(
      formatted("unknown command {}", code(name)),
      meant ? formatted("did you mean `{}`?", *meant) : "the commands are " + join(names, ", "));
}

Exit print(const std::string& text, Host& host) {
  return Invocation({}, host).run([&](Invocation& invocation) {
    invocation.output() << text;
    return Exit::yes;
  });
}

Exit dispatch(Words words, Host& host) {
  const std::vector<Command> commands = all_commands();
  if (!words.empty() && words.front() == "help") words.front() = "--help";
  const Words flags(words.begin(), std::find(words.begin(), words.end(), "--"));
  const bool wants_help = contains(flags, "--help") || contains(flags, "-h");
  if (contains(flags, "--version")) return print(formatted("parsegen {}\n", version()), host);
  const auto name = find_command_word(words, commands);
  if (name == words.end()) {
    if (wants_help) return print(overview(commands), host);
    usage_error("no command is given",
                "try `parsegen table GRAMMAR --slr`, or `parsegen --help` for all commands");
  }
  const Command& command = command_named(*name, commands);
  if (wants_help) return print(help_text(command), host);
  words.erase(name);
  return Invocation(parse_arguments(command, std::move(words)), host).run(command.run);
}

/// Even bad usage is answered in JSON, if that is what the words ask for.
Exit report_bad_usage(const Words& words, const Failure& failure, Host& host) {
  const Words json{"--format", "json"};
  Arguments arguments;
  if (contains(words, "--format=json") ||
      std::search(words.begin(), words.end(), json.begin(), json.end()) != words.end()) {
    arguments.options.emplace_back("--format", "json");
  }
  return Invocation(arguments, host).run([&](Invocation&) -> Exit { throw Failure(failure); });
}

}  // namespace

Exit run_command_line(const std::vector<std::string>& words, Host& host) {
  try {
    return dispatch(words, host);
  } catch (const Failure& failure) {
    return report_bad_usage(words, failure, host);
  }
}

}  // namespace parsegen::commands
