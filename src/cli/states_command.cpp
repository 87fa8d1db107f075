#include "cli/common_options.hpp"
#include "cli/invocation.hpp"
#include "render/states_view.hpp"

namespace parsegen::cli {
namespace {

Exit run(Invocation& invocation) {
  const Method method = named_method(invocation.arguments()).value_or(Method::lr0);
  const Grammar grammar = invocation.load_grammar();
  const LrTable table = lr_table(grammar, method, invocation.limits());
  invocation.present(StatesView(grammar, table));
  return Exit::yes;
}

}  // namespace

Command states_command() {
  return {.name = "states",
          .summary = "List the LR item sets and their GOTO function",
          .methods = {Method::lr0, Method::slr, Method::lalr},
          .examples = {"states grammars/expr.g"},
          .run = run};
}

}  // namespace parsegen::cli
