#include "check/baseline.hpp"
#include "codegen/generate.hpp"
#include "commands/common_options.hpp"
#include "commands/invocation.hpp"

namespace parsegen::commands {
namespace {

Exit run_generate(Invocation& invocation) {
  const Arguments& arguments = invocation.arguments();
  std::optional<std::set<Signature>> known_conflicts;
  if (const auto path = arguments.value("--baseline")) {
    Host& host = invocation.host();
    const std::string key =
        baseline_key(host.absolute(arguments.operands.front()), host.absolute(*path));
    known_conflicts = recorded_conflicts(read_baseline(invocation.load_own_file(*path)), key,
                                         /*is_only_grammar=*/true);
  }
  const Grammar grammar = invocation.load_grammar();
  const GenerateOptions options{
      invocation.method(grammar),
      arguments.value("--namespace").value_or(namespace_for(arguments.operands.front())),
      arguments.has("--main"),
      arguments.has("--tables"),
      arguments.number("--max-depth").value_or(GenerateOptions{}.max_depth),
      invocation.limits(),
      known_conflicts};
  require_method_for(arguments, "--max-depth", Method::ll1, options.method);
  if (options.max_depth == 0) usage_error("`--max-depth` must be above 0");
  const auto write_settings = [&](JsonWriter& json) {
    json.key("method").value(key_of(options.method));
    json.key("namespace").value(options.name_space);
  };
  const auto header = generate_parser(grammar, options, invocation.diagnostics());
  if (!header) return invocation.refuse(write_settings);
  invocation.deliver(*header, write_settings);
  return Exit::yes;
}

}  // namespace

Command generate_command() {
  return {
      .name = "generate",
      .summary = "Write a parser and its lexer as one C++17 header",
      .methods = methods_that(&MethodTraits::has_generator),
      .options = {{"--namespace", "NAME", "The C++ namespace (default: json_parser for json.g)"},
                  {"--main", "", "Add a main that exits 0 if standard input is a sentence, else 1"},
                  {.name = "--baseline",
                   .value = "FILE",
                   .help = "Accept the conflicts that `check` has recorded in FILE",
                   .reads = Contents::baseline},
                  {"--tables", "", "Use tables, not direct code: smaller and slower"},
                  {"--max-depth", "N", "With --ll1, allow N nested calls (default 10000)"}},
      .makes_file = true,
      .limits = {&Limits::states, &Limits::examples},
      .examples = {"generate grammars/json.g -o json_parser.hpp",
                   "generate grammars/expr-ll1.g --ll1 --main -o recogniser.cpp"},
      .run = run_generate};
}

}  // namespace parsegen::commands
