#pragma once

#include "support/diagnostics.hpp"
#include "tables/automaton.hpp"

namespace parsegen {

/// Warns of the shift/shift conflicts that Lemon finds in a file with sets of tokens such as `A|B`.
void lint_token_sets(const Grammar& grammar, const Automaton& automaton, Diagnostics& diagnostics);

}  // namespace parsegen
