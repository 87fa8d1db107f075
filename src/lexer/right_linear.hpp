#pragma once

#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// The grammar of a regular expression's minimal DFA: a nonterminal for each state, and a terminal
/// for each character. The expression is a pattern in which `ε` is the empty string.
[[nodiscard]] Grammar right_linear_grammar(std::string_view expression, const Limits& limits);

}  // namespace parsegen
