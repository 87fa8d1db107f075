#pragma once

#include "analysis/derivable.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

/// Warns of each nonterminal whose rules no sentence can use.
void warn_of_useless_symbols(const Grammar& grammar, const Usefulness& usefulness,
                             Diagnostics& diagnostics);

}  // namespace parsegen
