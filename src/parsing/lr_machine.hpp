#pragma once

#include <vector>

#include "parsing/loop_guard.hpp"
#include "parsing/trace.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// The shift-reduce driver of every LR method. In a conflicted cell it takes the first action.
class LrMachine {
 public:
  LrMachine(const Grammar& grammar, LrTable table, const Limits& limits);

  [[nodiscard]] const LrTable& table() const { return table_; }
  /// Where the state shifts a terminal to, if precedence has left that shift; else `none`.
  [[nodiscard]] StateId target(StateId state, SymbolId symbol) {
    const Cell found = cell(index(state), symbol);
    return found.move == Move::shift ? id_at<StateId>(found.operand) : none<StateId>;
  }

  template <class Stack, class Observer>
  void start(Stack& stack, Observer& observer) const {
    enter(entry_state(grammar_, table_.automaton), grammar_.end_marker(), stack, observer);
  }

  template <class Stack, class Observer>
  static void enter(StateId state, SymbolId symbol, Stack& stack, Observer& observer) {
    stack.push(index(state));
    observer.push(symbol, state);
  }

  /// Reduces until it can shift the token. A `$` in a rule is shifted but stays in the input.
  template <class Stack, class Observer>
  Progress take(SymbolId token, Stack& stack, Observer& observer) {
    LoopGuard guard(limits_.steps);
    do {
      const Cell action = cell(stack.top(), token);
      if (action.move == Move::reduce) {
        reduce(id_at<RuleId>(action.operand), stack, observer);
      } else if (action.move == Move::shift) {
        observer.step(StepKind::shift, action.operand);
        enter(id_at<StateId>(action.operand), token, stack, observer);
        if (token != grammar_.end_marker()) return Progress::consumed;
      } else {
        return action.move == Move::accept ? Progress::accepted : Progress::stuck;
      }
    } while (!guard.repeats(stack.size(),
                            [&] { return std::uint64_t{stack.top(1)} << 32 | stack.top(); }));
    return Progress::endless;
  }

  template <class Stack, class Observer>
  void reduce(RuleId rule, Stack& stack, Observer& observer) {
    const SymbolId head = grammar_.head(rule);
    observer.step(StepKind::reduce, index(rule));
    observer.pop(grammar_.body(rule).size());
    stack.pop(grammar_.body(rule).size());
    enter(id_at<StateId>(cell(stack.top(), head).operand), head, stack, observer);
  }

 private:
  enum class Move : std::uint32_t { none, shift, accept, reduce };
  struct Cell {
    Move move = Move::none;
    std::uint32_t operand = 0;
  };

  /// Column 0 is for unknown tokens, whose id wraps round to it.
  Cell cell(std::uint32_t state, SymbolId symbol) {
    if (rows_[state].empty()) fill_row(id_at<StateId>(state));
    return rows_[state][index(symbol) + 1];
  }
  void fill_row(StateId state);

  const Grammar& grammar_;
  LrTable table_;
  Limits limits_;
  /// Dense, and filled when first visited: a parse sees few of a large table's states.
  std::vector<std::vector<Cell>> rows_;
};

}  // namespace parsegen
