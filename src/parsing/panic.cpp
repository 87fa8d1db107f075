#include "parsing/panic.hpp"

namespace parsegen {
namespace {

/// With the stack used up, the rest of the input is searched for errors as a new sentence.
void restart(TableRun<LlMachine>& run) {
  Unobserved nobody;
  TrialStack fresh(run.stack);
  LlMachine::push(run.grammar.start(), fresh, nobody);
  while (!run.input.at_end() && !run.would_take(run.input.peek(), fresh)) run.edit(StepKind::skip);
  if (run.input.at_end()) return;
  run.edit(StepKind::insert, run.grammar.start());
  LlMachine::push(run.grammar.start(), run.stack, run.recorder);
}

bool should_pop(const TableRun<LlMachine>& run) {
  const SymbolId top = LlMachine::symbol_of(run.stack.top());
  const SymbolId token = run.input.peek();
  if (token == none<SymbolId>) return false;
  if (run.input.at_end() || run.grammar.is_terminal(top)) return true;
  const bool is_last =
      run.stack.size() == 2 ||
      (run.stack.size() == 3 && LlMachine::symbol_of(run.stack.top(1)) == run.grammar.end_marker());
  return !is_last && run.machine.table().synchronises(top, token);
}

/// Pops and takes a goto, if some goto near the top lets the current token through.
bool resume_at_goto(TableRun<LrMachine>& run) {
  // Before the end of the input, a bound keeps skipping linear on a deep stack. A larger one
  // resumes in constructs further out, and costs more for each skipped token.
  constexpr std::size_t deepest = 64;
  const LrTable& table = run.machine.table();
  Unobserved nobody;
  TrialStack popped(run.stack);
  for (std::size_t depth = 0; depth < run.stack.size() && (depth < deepest || run.input.at_end());
       ++depth, popped.pop(1)) {
    for (const StateId target : table.gotos(run.grammar, run.machine.state_of(popped.top()))) {
      const SymbolId symbol = table.automaton.symbol(target);
      TrialStack trial = popped;
      run.machine.enter(target, symbol, trial, nobody);
      if (!run.would_take(run.input.peek(), trial)) continue;
      for (; depth > 0; --depth) run.discard_top();
      run.edit(StepKind::insert, symbol);
      run.machine.enter(target, symbol, run.stack, run.recorder);
      return true;
    }
  }
  return false;
}

}  // namespace

Progress recover_in_panic(TableRun<LlMachine>& run) {
  std::size_t resumed_at = SIZE_MAX;
  std::size_t popped_height = SIZE_MAX;
  Progress progress = Progress::stuck;
  for (; progress == Progress::stuck; progress = run.run()) {
    if (run.input.position() != resumed_at) {
      run.report_error();
      popped_height = SIZE_MAX;
    }
    run.stack.mark();
    if (run.stack.size() == 1) {
      restart(run);
    } else if (should_pop(run) && run.stack.size() < popped_height) {
      // A conflicted table could push again what is popped, so the stack has to keep shrinking.
      popped_height = run.stack.size();
      run.discard_top();
    } else if (!run.input.at_end()) {
      run.edit(StepKind::skip);
      popped_height = SIZE_MAX;
    } else {
      break;
    }
    resumed_at = run.input.position();
  }
  return progress;
}

Progress recover_in_panic(TableRun<LrMachine>& run) {
  Progress progress = Progress::stuck;
  for (; progress == Progress::stuck; progress = run.run()) {
    run.report_error();
    run.stack.mark();
    while (!resume_at_goto(run)) {
      if (run.input.at_end()) return progress;
      run.edit(StepKind::skip);
      if (run.would_take(run.input.peek(), TrialStack(run.stack))) break;
    }
  }
  return progress;
}

}  // namespace parsegen
