#include "commands/invocation.hpp"
#include "views/sets_view.hpp"

namespace parsegen::commands {
namespace {

Exit run_sets(Invocation& invocation) {
  const Grammar grammar = invocation.load_grammar();
  invocation.present(SetsView(grammar, invocation.has("--why"), invocation.limits()));
  return Exit::yes;
}

}  // namespace

Command sets_command() {
  return {
      .name = "sets",
      .summary = "Compute the nullable symbols, FIRST, FOLLOW and each rule's predict set",
      .options = {{"--why", "", "Give each member's reason: the rule, and the set it came from"},
                  {"--blank", "", "Print an empty answer sheet for FIRST and FOLLOW"}},
      .formats = tabular_formats(),
      .limits = {&Limits::output},
      .examples = {"sets grammars/expr-ll1.g --why"},
      .run = run_sets};
}

}  // namespace parsegen::commands
