#pragma once

#include <vector>

#include "parsing/loop_guard.hpp"
#include "parsing/trace.hpp"
#include "tables/ll_table.hpp"

namespace parsegen {

/// The predictive driver. In a conflicted cell it takes `LlTable::choice`.
class LlMachine {
 public:
  LlMachine(const Grammar& grammar, LlTable table, const Limits& limits)
      : grammar_(grammar),
        table_(std::move(table)),
        limits_(limits),
        rows_(grammar.symbol_count()) {}

  [[nodiscard]] const LlTable& table() const { return table_; }
  [[nodiscard]] static SymbolId symbol_of(std::uint32_t stack_value) {
    return id_at<SymbolId>(stack_value);
  }

  template <class Stack, class Observer>
  void start(Stack& stack, Observer& observer) const {
    push(grammar_.end_marker(), stack, observer);
    push(grammar_.start(), stack, observer);
  }

  /// Expands until it can match the token. A `$` in a rule is matched but stays in the input.
  template <class Stack, class Observer>
  Progress take(SymbolId token, Stack& stack, Observer& observer) {
    LoopGuard guard(limits_.steps);
    do {
      const auto top = id_at<SymbolId>(stack.top());
      if (grammar_.is_terminal(top)) {
        if (top != token) return Progress::stuck;
        if (stack.size() == 1) return Progress::accepted;
        observer.step(StepKind::match, index(token));
        observer.pop(1);
        stack.pop(1);
        if (token != grammar_.end_marker()) return Progress::consumed;
      } else {
        const Cell cell = choice(top, token);
        if (cell.rule == none<RuleId>) return Progress::stuck;
        observer.step(StepKind::expand, index(cell.rule));
        observer.pop(1);
        stack.pop(1);
        for (std::size_t i = cell.length; i-- > 0;) push(cell.body[i], stack, observer);
      }
    } while (!guard.repeats(stack.size(), [&] { return stack.top(); }));
    return Progress::endless;
  }

  template <class Stack, class Observer>
  static void push(SymbolId symbol, Stack& stack, Observer& observer) {
    stack.push(index(symbol));
    observer.push(symbol);
  }

 private:
  /// 16 MB. Without a bound, rows would cost nonterminals times terminals.
  static constexpr std::size_t most_dense_cells = std::size_t{1} << 20;

  struct Cell {
    RuleId rule = none<RuleId>;
    std::uint32_t length = 0;
    const SymbolId* body = nullptr;
  };

  /// Column 0 is for unknown tokens, whose id wraps round to it.
  Cell choice(SymbolId nonterminal, SymbolId token) {
    if (rows_[nonterminal].empty()) [[unlikely]]
      return choice_without_row(nonterminal, token);
    return rows_[nonterminal][index(token) + 1];
  }

  [[nodiscard]] Cell cell_from_table(SymbolId nonterminal, SymbolId token) const {
    const RuleId rule = table_.choice(nonterminal, token);
    if (rule == none<RuleId>) return {};
    return {rule, index(grammar_.body(rule).size()), grammar_.body(rule).data()};
  }

  /// Fills the row if the budget allows.
  [[gnu::noinline]] Cell choice_without_row(SymbolId nonterminal, SymbolId token) {
    if (dense_cells_ < most_dense_cells) {
      rows_[nonterminal].resize(grammar_.terminal_count() + 1);
      dense_cells_ += rows_[nonterminal].size();
      for (const LlEntry& entry : table_.rows[nonterminal])
        rows_[nonterminal][index(entry.token) + 1] = cell_from_table(nonterminal, entry.token);
    }
    return cell_from_table(nonterminal, token);
  }

  const Grammar& grammar_;
  LlTable table_;
  Limits limits_;
  /// Dense, and filled when first visited.
  IdVector<SymbolId, std::vector<Cell>> rows_;
  std::size_t dense_cells_ = 0;
};

}  // namespace parsegen
