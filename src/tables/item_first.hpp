#pragma once

#include "analysis/sets.hpp"
#include "tables/lookaheads.hpp"

namespace parsegen {

/// For each item `A → α • B β`, what it tells the items that closure adds for B.
class ItemFirst {
 public:
  /// Interns FIRST(β) in `pool`.
  ItemFirst(const Grammar& grammar, SetPool& pool);

  /// FIRST(β), without ε.
  [[nodiscard]] SetId first(ItemId item) const { return rests_[item].first; }
  /// Whether β can vanish, so that the item's own lookaheads pass to B.
  [[nodiscard]] bool passes_on(ItemId item) const { return rests_[item].vanishes; }
  /// The first items of a nonterminal's rules that start with a nonterminal.
  [[nodiscard]] Items nested_openings(SymbolId head) const { return nested_openings_[head]; }

 private:
  IdVector<ItemId, FirstOfRest> rests_;
  Jagged<SymbolId, ItemId> nested_openings_;
};

}  // namespace parsegen
