#pragma once

#include <unordered_map>
#include <vector>

#include "parsing/loop_guard.hpp"
#include "parsing/trace.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// The shift-reduce driver of every LR method. In a conflicted cell it takes the first action.
///
/// A state's dense row is laid out when the state is first entered, since a parse sees few of a
/// large table's states. The stack holds where rows start, which saves two loads in each reduction.
///
/// With thousands of symbols and of states entered, dense rows would cost the product of the two.
/// So they have a budget. Later states get hollow rows, which overlap in a stretch of empty cells;
/// a parse that meets such a cell asks the table instead.
class LrMachine {
 public:
  LrMachine(const Grammar& grammar, LrTable table, const Limits& limits);

  [[nodiscard]] const LrTable& table() const { return table_; }
  [[nodiscard]] StateId state_of(std::uint32_t stack_value) const {
    return id_at<StateId>(cells_[stack_value - state_cell].operand);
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
      Cell action = cells_[row + column(token)];
      if (action.move == Move::none) [[unlikely]]
        action = cell_at(row, token);
      if (action.move == Move::reduce) {
        row = reduce(action, stack, observer);
      } else if (action.move == Move::shift) {
        observer.step(StepKind::shift, action.operand);
        row = follow(row, token, stack, observer);
        if (token != grammar_.end_marker()) return Progress::consumed;
      } else {
        return action.move == Move::accept ? Progress::accepted : Progress::stuck;
      }
    } while (!guard.repeats(stack.size(), [&] { return top_two(stack, row); }));
    return Progress::endless;
  }

  /// Goes on from where `take` is stuck as far as Yacc's tables would, which have a default
  /// reduction in their empty cells. The grammar must have `error`.
  template <class Stack, class Observer>
  Progress reduce_by_default(SymbolId token, Stack& stack, Observer& observer) {
    LoopGuard guard(limits_.steps);
    std::uint32_t row = stack.top();
    do {
      Cell action = cell_at(row, token);
      if (action.move == Move::none) action = default_at(row);
      if (action.move != Move::reduce) return Progress::stuck;
      row = reduce(action, stack, observer);
    } while (!guard.repeats(stack.size(), [&] { return top_two(stack, row); }));
    return Progress::endless;
  }

  [[nodiscard]] bool shifts(std::uint32_t stack_value, SymbolId token) const {
    if (stack_value >= first_hollow_row_ && token != none<SymbolId>)
      return cell_from_table(state_of(stack_value), token).move == Move::shift;
    return cells_[stack_value + column(token)].move == Move::shift;
  }

 private:
  /// `refuse` is an error by `%nonassoc`, which no default reduction overrides.
  enum class Move : std::uint32_t { none, shift, accept, reduce, refuse };
  struct Cell {
    Move move = Move::none;
    /// The target state, or the rule.
    std::uint32_t operand = 0;
    /// The target's row, 0 until it is needed; or the rule's length.
    std::uint32_t extent = 0;
    SymbolId head{};
  };

  /// How far before its row a state's number and its default reduction lie.
  static constexpr std::uint32_t state_cell = 1;
  static constexpr std::uint32_t default_cell = 2;

  /// Column 0 is for unknown tokens, whose id wraps round to it.
  static std::uint32_t column(SymbolId symbol) { return index(symbol) + 1; }
  std::uint32_t row_of(StateId state);
  std::uint32_t add_hollow_row(StateId state);
  [[nodiscard]] Cell cell_for(const Action& action) const;
  /// The cell of any row, hollow or not.
  Cell& cell_at(std::uint32_t row, SymbolId symbol);
  [[nodiscard]] StateId target_from_hollow(StateId state, SymbolId symbol) const;
  /// The cell of a shift or goto, with its target's row filled in.
  Cell linked(std::uint32_t row, SymbolId symbol);
  /// Works out a cell of a hollow row.
  [[nodiscard]] Cell cell_from_table(StateId state, SymbolId symbol) const;
  /// The default reduction of any row, or an empty cell.
  Cell default_at(std::uint32_t row);
  [[nodiscard]] Cell default_among(std::span<const Action> actions) const;
  [[nodiscard]] Cell reduction_by(RuleId rule) const;

  template <class Stack>
  static std::uint64_t top_two(const Stack& stack, std::uint32_t top) {
    return std::uint64_t{stack.top(1)} << 32 | top;
  }

  template <class Stack, class Observer>
  std::uint32_t reduce(const Cell& action, Stack& stack, Observer& observer) {
    observer.step(StepKind::reduce, action.operand);
    observer.pop(action.extent);
    stack.pop(action.extent);
    return follow(stack.top(), action.head, stack, observer);
  }

  template <class Stack, class Observer>
  std::uint32_t follow(std::uint32_t row, SymbolId symbol, Stack& stack, Observer& observer) {
    Cell move = cells_[row + column(symbol)];
    if (move.extent == 0) [[unlikely]]
      move = linked(row, symbol);
    stack.push(move.extent);
    observer.push(symbol, id_at<StateId>(move.operand));
    return move.extent;
  }

  const Grammar& grammar_;
  LrTable table_;
  Limits limits_;
  /// Rows, each after its default reduction and its state.
  std::vector<Cell> cells_;
  IdVector<StateId, std::uint32_t> rows_;
  std::size_t most_dense_cells_;
  std::uint32_t first_hollow_row_ = none<std::uint32_t>;
  /// The cells of hollow rows that have been asked for, by row and symbol. The symbol
  /// `none` stands for the default reduction.
  std::unordered_map<std::uint64_t, Cell> hollow_cells_;
  /// The transitions of hollow rows' states, by list and symbol.
  std::unordered_map<std::uint64_t, StateId> hollow_targets_;
};

}  // namespace parsegen
