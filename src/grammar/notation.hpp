#pragma once

#include <string>

#include "grammar/grammar.hpp"
#include "support/sparse_bits.hpp"

// How symbols, rules and items are written for people.

namespace parsegen {

/// The symbol's name, quoted if it holds a space or looks like part of a rule's own notation.
[[nodiscard]] std::string symbol_text(const Grammar& grammar, SymbolId symbol);
/// "E + T", or "ε".
[[nodiscard]] std::string symbols_text(const Grammar& grammar, Symbols symbols);
/// The same for a rule's body, with the first marker of `Z → # P #`.
[[nodiscard]] std::string body_text(const Grammar& grammar, RuleId rule);
/// "E → E + T".
[[nodiscard]] std::string rule_text(const Grammar& grammar, RuleId rule);
/// "1. E → E + T".
[[nodiscard]] std::string numbered_rule(const Grammar& grammar, RuleId rule);
/// "rule 1, `E → E + T`".
[[nodiscard]] std::string rule_reference(const Grammar& grammar, RuleId rule);
/// "E → E • + T".
[[nodiscard]] std::string item_text(const Grammar& grammar, ItemId item);
/// "{ +, ), $ }", with a final ε if asked.
[[nodiscard]] std::string set_text(const Grammar& grammar, SparseBits terminals,
                                   bool with_empty = false);
/// The symbol between backticks.
[[nodiscard]] std::string symbol_code(const Grammar& grammar, SymbolId symbol);
/// "`a`, `b` or `c`".
[[nodiscard]] std::string symbol_list(const Grammar& grammar, Symbols symbols,
                                      std::string_view conjunction);

}  // namespace parsegen
