#include "cli/invocation.hpp"
#include "render/ll_table_view.hpp"
#include "render/lr_table_view.hpp"

namespace parsegen::cli {
namespace {

Exit show_ll_table(Invocation& invocation, const Grammar& grammar) {
  const LlTable table = ll_table(grammar);
  invocation.present(LlTableView{grammar, table});
  return exit_for(table.conflicts.empty());
}

Exit show_lr_table(Invocation& invocation, const Grammar& grammar, Method method) {
  const LrTable table = lr_table(grammar, method, invocation.limits());
  invocation.present(LrTableView{grammar, table});
  return exit_for(table.conflicts.empty());
}

Exit run(Invocation& invocation) {
  const Grammar grammar = invocation.load_grammar();
  const Method method = invocation.method(grammar);
  return method == Method::ll1 ? show_ll_table(invocation, grammar)
                               : show_lr_table(invocation, grammar, method);
}

}  // namespace

Command table_command() {
  return {
      .name = "table",
      .summary = "Build a parsing table and name its conflicts",
      .methods = {Method::ll1, Method::lr0, Method::slr, Method::lalr},
      .examples = {"table grammars/expr.g --slr", "table grammars/expr-ll1.g --ll1 --format json"},
      .run = run};
}

}  // namespace parsegen::cli
