#include "commands/common_options.hpp"
#include "commands/invocation.hpp"
#include "views/nfa_view.hpp"
#include "views/states_view.hpp"

namespace parsegen::commands {
namespace {

Exit run_states(Invocation& invocation) {
  const Method method = named_method(invocation.arguments()).value_or(Method::lr0);
  if (invocation.has("--nfa") && has_item_lookaheads(method))
    usage_error("`--nfa` shows the LR(0) items, which have no lookaheads", "leave out the method");
  const Grammar grammar = invocation.load_grammar();
  const LrTable table = lr_table(grammar, method, invocation.limits());
  if (invocation.has("--nfa")) {
    invocation.present(NfaView(grammar, table.automaton, invocation.limits()));
  } else {
    invocation.present(StatesView(grammar, table, invocation.limits()));
  }
  return Exit::yes;
}

}  // namespace

Command states_command() {
  return {.name = "states",
          .summary = "List the LR item sets and their GOTO function",
          .methods = methods_of(Family::lr),
          .options = {{"--nfa", "", "Show the item NFA and its subset construction"}},
          .formats = tabular_and_picture_formats(),
          .limits = {&Limits::states, &Limits::output, &Limits::layout},
          .examples = {"states grammars/expr.g", "states grammars/pairs.g --lalr",
                       "states grammars/nested.g --format dot"},
          .run = run_states};
}

}  // namespace parsegen::commands
