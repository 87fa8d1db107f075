#pragma once

#include <vector>

#include "parsing/loop_guard.hpp"
#include "parsing/trace.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// The shift-reduce driver of every LR method. In a conflicted cell it takes the first action.
///
/// A state's dense row is laid out when the state is first entered, since a parse sees few of a
/// large table's states. The stack holds where rows start, which saves two loads in each reduction.
class LrMachine {
 public:
  LrMachine(const Grammar& grammar, LrTable table, const Limits& limits);

  [[nodiscard]] const LrTable& table() const { return table_; }
  [[nodiscard]] StateId state_of(std::uint32_t stack_value) const {
    return id_at<StateId>(cells_[stack_value - 1].operand);
  }

  [[nodiscard]] SymbolId symbol_of(std::uint32_t stack_value) const {
    return table_.automaton.symbol(state_of(stack_value));
  }

  template <class Stack, class Observer>
  void start(Stack& stack, Observer& observer) {
    enter(entry_state(grammar_, table_.automaton), grammar_.end_marker(), stack, observer);
  }

  template <class Stack, class Observer>
  void enter(StateId state, SymbolId symbol, Stack& stack, Observer& observer) {
    stack.push(row_of(state));
    observer.push(symbol, state);
  }

  /// Reduces until it can shift the token. A `$` in a rule is shifted but stays in the input.
  template <class Stack, class Observer>
  Progress take(SymbolId token, Stack& stack, Observer& observer) {
    LoopGuard guard(limits_.steps);
    std::uint32_t row = stack.top();
    do {
      const Cell action = cells_[row + column(token)];
      if (action.move == Move::reduce) {
        observer.step(StepKind::reduce, action.operand);
        observer.pop(action.extent);
        stack.pop(action.extent);
        row = follow(stack.top(), action.head, stack, observer);
      } else if (action.move == Move::shift) {
        observer.step(StepKind::shift, action.operand);
        row = follow(row, token, stack, observer);
        if (token != grammar_.end_marker()) return Progress::consumed;
      } else {
        return action.move == Move::accept ? Progress::accepted : Progress::stuck;
      }
    } while (!guard.repeats(stack.size(), [&] { return std::uint64_t{stack.top(1)} << 32 | row; }));
    return Progress::endless;
  }

 private:
  enum class Move : std::uint32_t { none, shift, accept, reduce };
  struct Cell {
    Move move = Move::none;
    /// The target state, or the rule.
    std::uint32_t operand = 0;
    /// The target's row, 0 until it is needed; or the rule's length.
    std::uint32_t extent = 0;
    SymbolId head{};
  };

  /// Column 0 is for unknown tokens, whose id wraps round to it.
  static std::uint32_t column(SymbolId symbol) { return index(symbol) + 1; }
  std::uint32_t row_of(StateId state);

  template <class Stack, class Observer>
  std::uint32_t follow(std::uint32_t row, SymbolId symbol, Stack& stack, Observer& observer) {
    const std::size_t at = row + column(symbol);
    const auto target = id_at<StateId>(cells_[at].operand);
    std::uint32_t target_row = cells_[at].extent;
    if (target_row == 0) [[unlikely]] {
      target_row = row_of(target);
      cells_[at].extent = target_row;
    }
    stack.push(target_row);
    observer.push(symbol, target);
    return target_row;
  }

  const Grammar& grammar_;
  LrTable table_;
  Limits limits_;
  /// Rows, each after a cell that holds its state.
  std::vector<Cell> cells_;
  IdVector<StateId, std::uint32_t> rows_;
};

}  // namespace parsegen
