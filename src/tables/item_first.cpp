#include "tables/item_first.hpp"

namespace parsegen {

ItemFirst::ItemFirst(const Grammar& grammar, SetPool& pool)
    : rests_(first_of_rests(grammar, first_sets(grammar), pool)) {
  std::vector<std::pair<SymbolId, ItemId>> openings;
  for (const RuleId rule : grammar.all_rules()) {
    const ItemId item = grammar.first_item(rule);
    if (grammar.is_nonterminal(grammar.after_dot(item)))
      openings.emplace_back(grammar.head(rule), item);
  }
  nested_openings_ = Jagged<SymbolId, ItemId>::grouped(grammar.symbol_count(), openings);
}

}  // namespace parsegen
