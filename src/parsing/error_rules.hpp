#pragma once

#include "parsing/table_run.hpp"

namespace parsegen {

/// Recovers as Yacc does, starting at a stuck run: pops until `error` can be shifted, then drops
/// tokens until one fits, and reports no new error before three tokens have been shifted.
template <class Machine>
Progress recover_by_error_rules(TableRun<Machine>& run) {
  constexpr std::size_t quiet_tokens = 3;
  const SymbolId error = run.grammar.error_token();
  std::size_t resumed_at = 0;
  Progress progress = Progress::stuck;
  for (; progress == Progress::stuck; progress = run.run()) {
    if (run.errors.empty() || run.input.position() >= resumed_at + quiet_tokens) {
      run.report_error();
    } else if (run.input.position() == resumed_at) {
      if (run.input.at_end()) break;
      run.edit(StepKind::skip);
    }
    run.stack.mark();
    TrialStack popped(run.stack);
    while (popped.size() > 0 && !run.would_take(error, popped)) popped.pop(1);
    if (popped.size() == 0) break;
    for (std::size_t depth = run.stack.size() - popped.size(); depth > 0; --depth)
      run.discard_top();
    run.edit(StepKind::insert, error);
    run.take(error, /*is_inserted=*/true);
    resumed_at = run.input.position();
  }
  return progress;
}

}  // namespace parsegen
