// Note: recovery by `error` rules
//
// The plan is Yacc's (POSIX, "yacc", Error Handling): pop until `error` can be shifted, shift it,
// and drop tokens until one fits. An error is not reported until three tokens have been shifted
// since the last.
//
// Which state recovery starts from decides which rule takes over. Yacc's tables have no empty cells
// in most states: they reduce by a default rule, and so notice an error some reductions later than
// the full table does. With `val → ( val ) | ( error )` and the input `( n ) n`, the full table is
// stuck with `( val )` still on the stack, and popping would reopen the bracket. Yacc has by then
// reduced it to `val`. So the error is reported from the full table, which keeps `expected` exact,
// and then Yacc's reductions are made up for. They never lead to a shift of the bad token: if they
// could, it would have been among the lookaheads.
//
// Invariant: each round either ends the parse, drops a token, or follows the shift of a token. So
// recovery ends.
//
// `codegen/runtime/lr_parser.inc` does the same in generated parsers.

#include "parsing/error_rules.hpp"

#include "support/assert.hpp"

namespace parsegen {
namespace {

/// How many tokens have to be shifted before another error is reported. POSIX fixes it.
constexpr std::size_t quiet_tokens = 3;

/// The part of recovery that is peculiar to LR.
class BottomUpRecovery {
 public:
  BottomUpRecovery(TableRun<LrMachine>& run, std::vector<RuleId>& surviving)
      : run_(run), surviving_(surviving) {}

  /// Where Yacc would reduce for ever, this makes no reduction.
  void prepare() {
    TrialStack trial(run_.stack);
    auto counter = run_.trial_counter();
    if (run_.machine.reduce_by_default(run_.input.peek(), trial, counter) == Progress::endless)
      return;
    run_.recorder.look_at(run_.input.position());
    run_.machine.reduce_by_default(run_.input.peek(), run_.stack, run_.recorder);
    run_.stack.mark();
  }

  /// Yacc looks only for a shift: it makes no reduction with `error` as the lookahead.
  [[nodiscard]] bool takes_error(const TrialStack& stack) const {
    return run_.machine.shifts(stack.top(), run_.grammar.error_token());
  }

  void discard_top() {
    const SymbolId symbol = run_.machine.symbol_of(run_.stack.top());
    if (run_.detail != Detail::verdict && run_.grammar.is_nonterminal(symbol)) forget_tree(symbol);
    run_.discard_top();
  }

  /// Takes over the reductions made since the last call.
  void catch_up() {
    const auto fresh = std::span(run_.recorder.derivation).subspan(seen_);
    surviving_.insert(surviving_.end(), fresh.begin(), fresh.end());
    seen_ = run_.recorder.derivation.size();
  }

 private:
  /// The reductions are the stack's trees in postorder, so the topmost tree's come last.
  void forget_tree(SymbolId root) {
    const Grammar& grammar = run_.grammar;
    catch_up();
    PARSEGEN_ASSERT(!surviving_.empty() && grammar.head(surviving_.back()) == root);
    for (std::size_t nodes_left = 1; nodes_left > 0; --nodes_left) {
      for (const SymbolId child : grammar.body(surviving_.back())) {
        if (grammar.is_nonterminal(child)) ++nodes_left;
      }
      surviving_.pop_back();
    }
  }

  TableRun<LrMachine>& run_;
  std::vector<RuleId>& surviving_;
  std::size_t seen_ = 0;
};

struct TopDownRecovery {
  TableRun<LlMachine>& run;

  void prepare() {}
  [[nodiscard]] bool takes_error(const TrialStack& stack) {
    return run.would_take(run.grammar.error_token(), stack);
  }
  void discard_top() { run.discard_top(); }
};

/// Pops until `error` fits, and takes it. If it fits nowhere, the stack stays as it is.
template <class Machine, class Strategy>
bool resume_at_error_rule(TableRun<Machine>& run, Strategy& strategy) {
  TrialStack popped(run.stack);
  while (popped.size() > 0 && !strategy.takes_error(popped)) popped.pop(1);
  const std::size_t height = popped.size();
  if (height == 0) return false;
  while (run.stack.size() > height) strategy.discard_top();
  run.edit(StepKind::insert, run.grammar.error_token());
  const Progress progress = run.take(run.grammar.error_token(), /*is_inserted=*/true);
  PARSEGEN_ASSERT(progress == Progress::consumed);
  return true;
}

template <class Machine, class Strategy>
Progress recover_like_yacc(TableRun<Machine>& run, Strategy& strategy) {
  std::size_t resumed_at = 0;
  Progress progress = Progress::stuck;
  for (; progress == Progress::stuck; progress = run.run()) {
    const bool is_first = run.errors.empty();
    const std::size_t shifted = run.input.position() - resumed_at;
    if (is_first || shifted >= quiet_tokens) run.report_error();
    run.stack.mark();
    strategy.prepare();
    if (!is_first && shifted == 0) {
      if (run.input.at_end()) break;
      run.edit(StepKind::skip);
    }
    if (!resume_at_error_rule(run, strategy)) break;
    resumed_at = run.input.position();
  }
  return progress;
}

}  // namespace

Progress recover_by_error_rules(TableRun<LrMachine>& run, std::vector<RuleId>& surviving) {
  BottomUpRecovery strategy(run, surviving);
  const Progress progress = recover_like_yacc(run, strategy);
  strategy.catch_up();
  return progress;
}

Progress recover_by_error_rules(TableRun<LlMachine>& run) {
  TopDownRecovery strategy{run};
  return recover_like_yacc(run, strategy);
}

}  // namespace parsegen
