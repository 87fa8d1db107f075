#pragma once

#include <string>
#include <vector>

#include "tables/lookaheads.hpp"

namespace parsegen {

enum class ActionKind : std::uint8_t { shift, accept, reduce };

struct Action {
  SymbolId token;
  ActionKind kind;
  /// The state shifted to, or the rule reduced by.
  std::uint32_t operand = 0;
};

/// "s5", "r2" or "acc".
[[nodiscard]] std::string action_text(const Grammar& grammar, const Action& action);

/// A cell with several actions.
struct LrConflict {
  StateId state;
  SymbolId token;
  /// Accepting counts as a shift.
  bool shifts;
  std::vector<RuleId> rules;

  [[nodiscard]] std::string_view kind() const { return shifts ? "shift/reduce" : "reduce/reduce"; }
};

/// Only Lemon's rules give `other_rule`, and only in a cell that has no shift left.
enum class Outcome : std::uint8_t { shift, reduce, error, other_rule };

/// A choice between a reduction and another action that precedence made.
struct Settlement {
  StateId state;
  SymbolId token;
  RuleId rule;
  Outcome outcome;
  /// For `Outcome::other_rule`.
  RuleId winner = none<RuleId>;
};

/// An LR table. Rows are worked out on request, since most uses need only the conflicts.
struct LrTable {
  Method method;
  Automaton automaton;
  /// Before precedence.
  Lookaheads lookaheads;
  /// Both by state.
  std::vector<Settlement> settlements;
  std::vector<LrConflict> conflicts;

  [[nodiscard]] std::span<const Settlement> settled_in(StateId state) const;
  /// The ACTION row, by token. In a cell the shift comes first, then rules by number.
  [[nodiscard]] std::vector<Action> actions(const Grammar& grammar, StateId state) const;
  /// One cell of that row. `target` is the state's successor on the token, or `none`.
  [[nodiscard]] std::vector<Action> cell(const Grammar& grammar, StateId state, SymbolId token,
                                         StateId target) const;
  /// The targets of the GOTO row, by nonterminal.
  [[nodiscard]] std::vector<StateId> gotos(const Grammar& grammar, StateId state) const;
};

/// Bison's count: one shift/reduce for a cell, and one reduce/reduce for each extra reduction.
struct ConflictCounts {
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;

  explicit ConflictCounts(std::span<const LrConflict> conflicts);
  /// "1 shift/reduce and 2 reduce/reduce conflicts", or "no conflicts".
  [[nodiscard]] std::string text() const;
};

[[nodiscard]] LrTable lr_table(const Grammar& grammar, Method method, const Limits& limits);

}  // namespace parsegen
