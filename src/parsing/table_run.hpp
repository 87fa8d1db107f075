#pragma once

#include "parsing/loop_guard.hpp"
#include "parsing/result.hpp"
#include "parsing/stacks.hpp"

namespace parsegen {

/// One parse by a table-driven machine, which recovery may steer.
template <class Machine>
struct TableRun {
  const Grammar& grammar;
  Machine& machine;
  TokenCursor& input;
  Detail detail;
  StepCounter trial_work;
  Recorder recorder{detail};
  ParseStack stack;
  std::vector<ParseError> errors;

  /// Consumes tokens until the parse ends or cannot go on.
  Progress run() {
    Unobserved nobody;
    return detail == Detail::verdict ? run(nobody) : run(recorder);
  }

  /// Gives the machine one token, which need not come from the input.
  Progress take(SymbolId token, bool is_inserted) {
    recorder.look_at(input.position(), is_inserted ? token : none<SymbolId>);
    const Progress progress = machine.take(token, stack, recorder);
    stack.mark();
    return progress;
  }

  /// An observer that counts a trial's moves against the limit.
  struct Counter : Unobserved {
    StepCounter& work;
    void step(StepKind /*kind*/, std::uint32_t /*operand*/ = 0) { work.add(); }
  };
  [[nodiscard]] Counter trial_counter() { return {{}, trial_work}; }

  /// What the machine would do with a token, without doing it.
  Progress try_token(SymbolId token, TrialStack& trial) {
    Counter counter = trial_counter();
    // A trial has been copied, which costs far less for each value than a move of the machine.
    constexpr std::size_t values_per_step = 16;
    trial_work.add(1 + trial.own().size() / values_per_step);
    return machine.take(token, trial, counter);
  }
  [[nodiscard]] bool would_take(SymbolId token, TrialStack trial) {
    return try_token(token, trial) <= Progress::accepted;
  }

  /// The tokens that the stack would have taken as it stood at its mark.
  [[nodiscard]] Body expected() {
    Body tokens;
    const TrialStack marked(stack);
    for (const SymbolId token : grammar.terminals_and_end()) {
      if (token != grammar.error_token() && would_take(token, marked)) tokens.push_back(token);
    }
    return tokens;
  }

  void report_error() {
    recorder.look_at(input.position());
    recorder.step(StepKind::error);
    errors.push_back(error_at(input, input.position(), expected()));
  }

  /// Records an edit for the last error. `skip` and `replace` pass over the current token.
  void edit(StepKind kind, SymbolId symbol = none<SymbolId>) {
    const bool passes = kind == StepKind::skip || kind == StepKind::replace;
    recorder.look_at(input.position());
    recorder.step(kind, index(symbol));
    errors.back().edits.push_back({kind, symbol, passes ? input.text_at(input.position()) : ""});
    if (passes) input.advance();
  }

  void discard_top() {
    edit(StepKind::pop, machine.symbol_of(stack.top()));
    recorder.pop(1);
    stack.pop(1);
    stack.mark();
  }

 private:
  template <class Observer>
  [[gnu::flatten]] Progress run(Observer& observer) {
    for (;; input.advance()) {
      stack.mark();
      observer.look_at(input.position());
      const Progress progress = machine.take(input.peek(), stack, observer);
      if (progress != Progress::consumed) return progress;
    }
  }
};

}  // namespace parsegen
