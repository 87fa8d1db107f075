#pragma once

#include "tables/lookaheads.hpp"

namespace parsegen {

/// IELR(1), by Denny and Malloy (2010): the LALR(1) automaton, with states split only where merging
/// would change the action that a parser takes. Numbered breadth first.
[[nodiscard]] std::pair<Automaton, Lookaheads> ielr_automaton(const Grammar& grammar,
                                                              const Limits& limits);

}  // namespace parsegen
