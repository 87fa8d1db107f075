#pragma once

#include "support/set_pool.hpp"
#include "tables/automaton.hpp"

namespace parsegen {

/// For each reduction of each state, the tokens on which it is made.
struct Lookaheads {
  SetPool pool;
  /// Parallel to `Automaton::reductions`.
  Jagged<StateId, SetId> sets;

  [[nodiscard]] SparseBits of(StateId state, std::size_t reduction) const {
    return pool[sets[state][reduction]];
  }
};

/// Every terminal, and `$`.
[[nodiscard]] Lookaheads lr0_lookaheads(const Grammar& grammar, const Automaton& automaton);
/// FOLLOW of the rule's head.
[[nodiscard]] Lookaheads slr_lookaheads(const Grammar& grammar, const Automaton& automaton);

}  // namespace parsegen
