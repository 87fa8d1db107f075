#pragma once

#include "support/graph.hpp"
#include "tables/item_first.hpp"

namespace parsegen {

/// Where the lookaheads of the items in a closure come from, whatever the kernel's own are: for
/// each nonterminal, some tokens that always follow, and the kernel items whose lookaheads pass to
/// it.
class ClosureLookaheads {
 public:
  ClosureLookaheads(const Grammar& grammar, SetPool& pool)
      : grammar_(grammar),
        pool_(pool),
        item_first_(grammar, pool),
        row_of_(grammar.symbol_count()) {}

  /// `closure` must have computed this kernel.
  void compute(Items kernel, const Closure& closure);

  [[nodiscard]] Bits always(SymbolId nonterminal) const {
    return sets_[row_of_[nonterminal]].first(token_words_);
  }
  /// Positions in the kernel.
  [[nodiscard]] Bits inherited(SymbolId nonterminal) const {
    return sets_[row_of_[nonterminal]].subspan(token_words_);
  }

 private:
  const Grammar& grammar_;
  SetPool& pool_;
  ItemFirst item_first_;
  std::size_t token_words_ = words_for(grammar_.terminal_count());
  IdVector<SymbolId, Node> row_of_;
  BitMatrix sets_;
};

}  // namespace parsegen
