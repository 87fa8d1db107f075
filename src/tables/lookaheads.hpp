#pragma once

#include "support/interner.hpp"
#include "tables/automaton.hpp"

namespace parsegen {

enum class SetId : std::uint32_t {};

/// Terminal sets, each stored once. Real grammars have few distinct lookahead sets.
using SetPool = Interner<SetId, Word>;

/// For each reduction of each state, the tokens on which it is made.
struct Lookaheads {
  SetPool pool;
  /// Parallel to `Automaton::reductions`.
  Jagged<StateId, SetId> sets;

  [[nodiscard]] Bits of(StateId state, std::size_t reduction) const {
    return pool[sets[state][reduction]];
  }
};

/// Every terminal, and `$`.
[[nodiscard]] Lookaheads lr0_lookaheads(const Grammar& grammar, const Automaton& automaton);
/// FOLLOW of the rule's head.
[[nodiscard]] Lookaheads slr_lookaheads(const Grammar& grammar, const Automaton& automaton);

}  // namespace parsegen
