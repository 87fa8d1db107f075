#pragma once

#include "support/graph.hpp"
#include "tables/item_first.hpp"

namespace parsegen {

/// Where the lookaheads of the items in a closure come from, whatever the kernel's own are: for
/// each nonterminal, some tokens that always follow, and the kernel items whose lookaheads pass to
/// it.
struct ClosureLookaheads {
  Body nonterminals;
  /// Both parallel to `nonterminals`, and in the finder's pool.
  std::vector<SetId> always;
  /// Sets of positions in the kernel.
  std::vector<SetId> inherited;

  [[nodiscard]] std::size_t row_of(SymbolId nonterminal) const {
    return static_cast<std::size_t>(
        std::find(nonterminals.begin(), nonterminals.end(), nonterminal) - nonterminals.begin());
  }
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
  /// The tokens that a nonterminal's left-recursive rules put after it, and so after each of its
  /// rules in every closure that has them.
  [[nodiscard]] SetId own_followers(SymbolId head);

 private:
  const Grammar& grammar_;
  SetPool& pool_;
  ItemFirst item_first_;
  IdVector<SymbolId, Node> row_of_;
};

}  // namespace parsegen
