#pragma once

#include "parsing/loop_guard.hpp"
#include "parsing/result.hpp"
#include "parsing/stacks.hpp"

namespace parsegen {

/// One parse by an `LlMachine` or an `LrMachine`, which recovery may steer.
template <class Machine>
struct TableRun {
  const Grammar& grammar;
  Machine& machine;
  TokenCursor& input;
  Detail detail;
  StepCounter trial_work;
  Recorder recorder{detail};
  ParseStack stack;

  /// Consumes tokens until the parse ends or cannot go on.
  Progress run() {
    Unobserved nobody;
    return detail == Detail::verdict ? run(nobody) : run(recorder);
  }

  /// What the machine would do with a token, without doing it.
  Progress try_token(SymbolId token, TrialStack& trial) {
    Counter counter{{}, trial_work};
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

 private:
  struct Counter : Unobserved {
    StepCounter& work;
    void step(StepKind /*kind*/, std::uint32_t /*operand*/ = 0) { work.add(); }
  };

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
