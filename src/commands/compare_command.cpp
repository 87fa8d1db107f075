#include "commands/common_options.hpp"
#include "commands/invocation.hpp"
#include "sentences/string_sets.hpp"
#include "support/text.hpp"
#include "views/comparison_view.hpp"

namespace parsegen::commands {
namespace {

Exit run_compare(Invocation& invocation) {
  const std::vector<std::string>& paths = invocation.arguments().operands;
  const auto length = invocation.arguments().number("--length");
  if (length > StringSets::longest)
    usage_error(formatted("`--length` can be at most {}", StringSets::longest));
  const Grammar first = invocation.load_grammar();
  invocation.load_source(paths[1]);
  const Grammar second = invocation.read_grammar();
  const ComparisonView view{{&first, &second},
                            {paths[0], paths[1]},
                            compare_grammars({&first, &second}, length, invocation.limits()),
                            invocation.limits().output};
  invocation.present(view);
  return exit_for(!view.comparison.witness);
}

}  // namespace

Command compare_command() {
  static_assert(StringSets::longest == 100, "the help states it");
  return {
      .name = "compare",
      .summary = "Look for a sentence that only one of two grammars has",
      .operands = "GRAMMAR OTHER",
      .most_operands = 2,
      .least_operands = 2,
      .options = {{"--length", "N", "Compare every string of up to N tokens; N is at most 100"}},
      .formats = prose_formats(),
      .limits = {&Limits::states, &Limits::output},
      .examples = {"compare grammars/expr.g grammars/expr-ll1.g"},
      .run = run_compare};
}

}  // namespace parsegen::commands
