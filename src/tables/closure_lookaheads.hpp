#pragma once

#include "support/graph.hpp"
#include "tables/item_first.hpp"

namespace parsegen {

/// Where the lookaheads of the items in a closure come from, whatever the kernel's own are: for
/// each nonterminal, some tokens that always follow, and the kernel items whose lookaheads pass to
/// it.
struct ClosureLookaheads {
  Body nonterminals;
  std::size_t token_words = 0;
  BitMatrix sets;

  [[nodiscard]] std::size_t row_of(SymbolId nonterminal) const {
    return static_cast<std::size_t>(
        std::find(nonterminals.begin(), nonterminals.end(), nonterminal) - nonterminals.begin());
  }
  [[nodiscard]] Bits always(std::size_t row) const { return sets[row].first(token_words); }
  /// Positions in the kernel.
  [[nodiscard]] Bits inherited(std::size_t row) const { return sets[row].subspan(token_words); }
};

class ClosureLookaheadFinder {
 public:
  ClosureLookaheadFinder(const Grammar& grammar, SetPool& pool)
      : grammar_(grammar),
        pool_(pool),
        item_first_(grammar, pool),
        row_of_(grammar.symbol_count()) {}

  /// `closure` must have computed this kernel.
  [[nodiscard]] ClosureLookaheads find(Items kernel, const Closure& closure);

 private:
  const Grammar& grammar_;
  SetPool& pool_;
  ItemFirst item_first_;
  IdVector<SymbolId, Node> row_of_;
};

}  // namespace parsegen
