#pragma once

#include "grammar/grammar.hpp"

namespace parsegen {

/// For each nonterminal that can derive ε, a rule by which it does so without needing itself.
[[nodiscard]] IdVector<SymbolId, RuleId> vanishing_rules(const Grammar& grammar);

/// The symbols that can derive ε.
[[nodiscard]] SymbolFlags nullable_symbols(const Grammar& grammar);
/// The symbols that can derive a string of terminals.
[[nodiscard]] SymbolFlags productive_symbols(const Grammar& grammar);
/// The symbols that a start symbol leads to through rules whose symbols are all `allowed`.
[[nodiscard]] SymbolFlags reachable_symbols(const Grammar& grammar, const SymbolFlags& allowed);

[[nodiscard]] inline bool all_flagged(Symbols symbols, const SymbolFlags& flags) {
  return std::all_of(symbols.begin(), symbols.end(),
                     [&](SymbolId symbol) { return flags[symbol]; });
}

struct Usefulness {
  SymbolFlags productive;
  /// Productive, and reachable through productive rules.
  SymbolFlags useful;

  explicit Usefulness(const Grammar& grammar)
      : productive(productive_symbols(grammar)), useful(reachable_symbols(grammar, productive)) {}

  /// Whether some sentence's derivation uses the rule.
  [[nodiscard]] bool is_useful(const Grammar& grammar, RuleId rule) const {
    return useful[grammar.head(rule)] && all_flagged(grammar.body(rule), productive);
  }
};

}  // namespace parsegen
