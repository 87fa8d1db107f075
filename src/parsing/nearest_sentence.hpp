#pragma once

#include <optional>

#include "parsing/trace.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// A sentence at least edit distance from the tokens; nothing if the language is empty.
///
/// This is the problem of Aho and Peterson (1972). In place of their Earley parse with error rules
/// it fills a table of least costs for every nonterminal and span, in the same cubic time.
[[nodiscard]] std::optional<Body> nearest_sentence(const Grammar& grammar, Symbols tokens,
                                                   const Limits& limits);

/// The fewest `skip`, `insert` and `replace` steps, with `match` between them, that turn one string
/// into the other. Edits come as late as they can.
[[nodiscard]] std::vector<StepKind> alignment(Symbols from, Symbols to);

}  // namespace parsegen
