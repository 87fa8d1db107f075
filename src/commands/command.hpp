#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/method.hpp"
#include "support/limits.hpp"

namespace parsegen::commands {

class Invocation;

enum class Exit { yes = 0, no = 1, no_answer = 2 };

[[nodiscard]] inline Exit exit_for(bool yes) {
  return yes ? Exit::yes : Exit::no;
}

/// What a file holds. A run may write over a file that it reads only if both are grammars, or both
/// baselines.
enum class Contents { grammar, baseline, other };

struct Option {
  std::string name;
  /// What the help calls its value. Empty for a flag.
  std::string value;
  std::string help;
  /// The values allowed, if they are few.
  std::vector<std::string> choices;
  std::string short_name;
  std::string group = "Options";
  bool repeats = false;
  /// One of these is set if the value is a path.
  std::optional<Contents> reads;
  std::optional<Contents> writes;
};

/// JSON and every format of documents.
[[nodiscard]] std::vector<std::string> tabular_formats();
/// The same without those that have only tables.
[[nodiscard]] std::vector<std::string> prose_formats();
[[nodiscard]] std::vector<std::string> picture_formats();
[[nodiscard]] std::vector<std::string> tabular_and_picture_formats();

/// Everything about a command that parsing its arguments and writing its help need.
struct Command {
  std::string_view name;
  std::string_view summary;
  std::string_view operands = "GRAMMAR";
  std::size_t most_operands = 1;
  std::size_t least_operands = 1;
  std::vector<Method> methods;
  std::vector<Option> options;
  std::vector<std::string> formats = {"text", "json"};
  /// Whether `-o` names a product that keeps its own form, so that JSON still goes to standard
  /// output.
  bool makes_file = false;
  /// Whether its result as text is a grammar file.
  bool prints_grammar = false;
  /// Whether it reads standard input when it is given no INPUT.
  bool input_defaults_to_stream = false;
  /// Those that it can reach once the grammar is read.
  std::vector<Limit Limits::*> limits;
  std::vector<std::string_view> examples;
  Exit (*run)(Invocation&);

  /// Whether the operand after the grammar is a text to parse. Every other operand is a path.
  [[nodiscard]] bool takes_input() const { return operands.ends_with("[INPUT]"); }
};

struct FileUse {
  std::string path;
  Contents contents;
  /// The option that names it, if one does.
  std::string option;
};

/// What the user typed after the command's name.
struct Arguments {
  std::vector<std::string> operands;
  /// Each option's name and value, in the order given.
  std::vector<std::pair<std::string, std::string>> options;
  /// The value of `-o`, for a command that makes a file.
  std::optional<std::string> product;
  /// Every file that the run may open, with `-` for a standard stream.
  std::vector<FileUse> reads;
  std::vector<FileUse> writes;

  [[nodiscard]] bool may_read(std::string_view path) const;
  [[nodiscard]] std::optional<std::string> value(std::string_view name) const {
    for (const auto& [given, text] : options) {
      if (given == name) return text;
    }
    return std::nullopt;
  }
  /// Throws a `Failure` unless it is a whole number.
  [[nodiscard]] std::optional<std::uint64_t> number(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return value(name).has_value(); }
};

[[nodiscard]] Command grammar_command();
[[nodiscard]] Command sets_command();
[[nodiscard]] Command transform_command();
[[nodiscard]] Command states_command();
[[nodiscard]] Command table_command();
[[nodiscard]] Command parse_command();
[[nodiscard]] Command classify_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command generate_command();
[[nodiscard]] Command sample_command();
[[nodiscard]] Command compare_command();
[[nodiscard]] Command grade_command();
[[nodiscard]] Command report_command();

/// In the order of the help.
[[nodiscard]] inline std::vector<Command> all_commands() {
  return {grammar_command(),  sets_command(),   transform_command(), states_command(),
          table_command(),    parse_command(),  classify_command(),  check_command(),
          generate_command(), sample_command(), compare_command(),   grade_command(),
          report_command()};
}

}  // namespace parsegen::commands
