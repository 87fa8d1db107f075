#include "commands/parse_input.hpp"

#include "commands/common_options.hpp"
#include "lexer/lexer.hpp"

namespace parsegen::commands {

Option tokens_option() {
  return {"--tokens", "", "Use terminal names, not source text, though the grammar has patterns"};
}

void check_input_arguments(const Arguments& arguments, const std::string& default_path) {
  const bool has_argument = arguments.operands.size() > 1;
  if (has_argument && arguments.has("--input"))
    usage_error("the input is given both as an argument and by `--input`", "keep one of them");
  if (arguments.operands.front() == "-" && !has_argument &&
      arguments.value("--input").value_or(default_path) == "-") {
    usage_error("the grammar and the input cannot both come from standard input",
                "give the input as an argument, or with `--input FILE`");
  }
}

std::unique_ptr<Splitter> splitter_for(const Invocation& invocation, const Grammar& grammar) {
  return make_splitter(grammar, invocation.limits(), invocation.has("--tokens"));
}

std::string read_input(InputFile& file) {
  constexpr std::uint64_t longest_text = INT32_MAX;
  return file.read_all({"--max-memory", "bytes", longest_text});
}

}  // namespace parsegen::commands
