#pragma once

#include <unordered_map>

#include "transform/rewriter.hpp"

namespace parsegen {

/// Gives nullable nonterminals, on demand, a twin that derives the same but for ε.
class NonemptyTwins {
 public:
  NonemptyTwins(Rewriter& rules, SymbolFlags nullable)
      : rules_(rules), nullable_(std::move(nullable)) {}

  [[nodiscard]] bool is_nullable(SymbolId symbol) const { return nullable_[symbol]; }
  [[nodiscard]] bool is_nullable(Symbols symbols) const;
  /// All new nonterminals come from here, so that it knows whether they can vanish.
  SymbolId add_nonterminal(SymbolId parent, bool nullable);

  /// The symbol itself if it cannot vanish.
  SymbolId twin(SymbolId symbol);
  /// Adds bodies that derive what `symbols` does but for ε, each starting with a symbol that cannot
  /// vanish.
  void add_variants(Symbols symbols, Bodies& bodies);
  /// Writes the rules of each twin that the caller has not claimed, from its original's present
  /// rules.
  void define_twins();
  /// The caller writes this symbol's twin's rules.
  void claim(SymbolId symbol) { claimed_.insert(symbol); }

 private:
  Rewriter& rules_;
  SymbolFlags nullable_;
  std::unordered_map<SymbolId, SymbolId> twins_;
  std::unordered_set<SymbolId> claimed_;
  Body originals_;
};

}  // namespace parsegen
