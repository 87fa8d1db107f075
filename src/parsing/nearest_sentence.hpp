#pragma once

#include <optional>

#include "parsing/trace.hpp"
#include "support/limits.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen {

/// A sentence at least edit distance from the tokens; nothing if the language is empty.
/// The work is cubic in the tokens, and is refused beforehand if it would pass a limit.
[[nodiscard]] std::optional<Body> nearest_sentence(const InputGrammar& grammar, Symbols tokens,
                                                   const Limits& limits);

/// The fewest `skip`, `insert` and `replace` steps, with `match` between them, that turn one string
/// into the other. Edits come as late as they can.
[[nodiscard]] std::vector<StepKind> alignment(Symbols from, Symbols to);

}  // namespace parsegen
