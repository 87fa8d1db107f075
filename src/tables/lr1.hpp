#pragma once

#include "tables/lookaheads.hpp"

namespace parsegen {

/// Knuth's canonical LR(1) automaton, numbered breadth first, and the lookaheads of its reductions.
[[nodiscard]] std::pair<Automaton, Lookaheads> lr1_automaton(const Grammar& grammar,
                                                             const Limits& limits);

/// For each state of `coarse`, the states of `fine` that it merges.
[[nodiscard]] Jagged<StateId, StateId> merged_states(const Automaton& coarse,
                                                     const Automaton& fine);

}  // namespace parsegen
