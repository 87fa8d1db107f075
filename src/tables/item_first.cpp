#include "tables/item_first.hpp"

namespace parsegen {

ItemFirst::ItemFirst(const Grammar& grammar, SetPool& pool)
    : first_(grammar.item_count(), none<SetId>), passes_on_(grammar.item_count()) {
  const FirstSets sets = first_sets(grammar);
  BitSet rest = grammar.empty_terminal_set();
  std::vector<std::pair<SymbolId, ItemId>> openings;
  for (const RuleId rule : grammar.all_rules()) {
    const Symbols body = grammar.body(rule);
    clear(rest);
    bool rest_vanishes = true;
    for (std::size_t dot = body.size(); dot-- > 0;) {
      const ItemId item = offset(grammar.first_item(rule), dot);
      if (!grammar.is_terminal(body[dot])) {
        first_[item] = pool.intern(rest).first;
        passes_on_[item] = rest_vanishes;
        if (dot == 0) openings.emplace_back(grammar.head(rule), item);
      }
      if (!sets.nullable[body[dot]]) clear(rest);
      rest_vanishes = add_first(rest, body.subspan(dot, 1), grammar, sets) && rest_vanishes;
    }
  }
  nested_openings_ = Jagged<SymbolId, ItemId>::grouped(grammar.symbol_count(), openings);
}

}  // namespace parsegen
