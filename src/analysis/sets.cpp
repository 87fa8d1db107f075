#include "analysis/sets.hpp"

#include "analysis/derivable.hpp"

namespace parsegen {

Symbols left_corners(Symbols body, const SymbolFlags& nullable) {
  for (std::size_t i = 0; i < body.size(); ++i) {
    if (!nullable[body[i]]) return body.first(i + 1);
  }
  return body;
}

FirstSets first_sets(const Grammar& grammar) {
  FirstSets sets{nullable_symbols(grammar), TerminalSets(grammar)};
  for (const RuleId rule : grammar.all_rules()) {
    for (const SymbolId symbol : left_corners(grammar.body(rule), sets.nullable)) {
      if (grammar.is_terminal(symbol)) {
        sets.first.add(grammar.head(rule), symbol);
      } else {
        sets.first.include(grammar.head(rule), symbol);
      }
    }
  }
  sets.first.close();
  return sets;
}

IdVector<ItemId, FirstOfRest> first_of_rests(const Grammar& grammar, const FirstSets& sets,
                                             SetPool& pool) {
  IdVector<SetId, SetId> copies(sets.first.pool.size(), none<SetId>);
  const auto first_of = [&](SymbolId symbol) {
    if (grammar.is_terminal(symbol)) return pool.singleton(symbol);
    SetId& copy = copies[sets.first.id(symbol)];
    if (copy == none<SetId>) copy = pool.intern(sets.first[symbol]);
    return copy;
  };
  IdVector<ItemId, FirstOfRest> rests(grammar.item_count());
  for (const RuleId rule : grammar.all_rules()) {
    const Symbols body = grammar.body(rule);
    for (std::size_t dot = body.size(); dot-- > 0;) {
      if (grammar.is_terminal(body[dot])) continue;
      const ItemId item = offset(grammar.first_item(rule), dot);
      if (dot + 1 == body.size()) {
        rests[item] = {SetPool::empty, true};
      } else if (const SymbolId next = body[dot + 1]; sets.nullable[next]) {
        const FirstOfRest later = rests[offset(item, 1)];
        rests[item] = {pool.united(first_of(next), later.first), later.vanishes};
      } else {
        rests[item] = {first_of(next), false};
      }
    }
  }
  return rests;
}

TerminalSets follow_sets(const Grammar& grammar, const FirstSets& sets) {
  TerminalSets follow(grammar);
  follow.add(grammar.added_start(), grammar.end_marker());
  const IdVector<ItemId, FirstOfRest> rests = first_of_rests(grammar, sets, follow.pool);
  for (const ItemId item : rests.ids()) {
    const SymbolId symbol = grammar.after_dot(item);
    if (!grammar.is_nonterminal(symbol)) continue;
    follow.add(symbol, rests[item].first);
    if (rests[item].vanishes) follow.include(symbol, grammar.head_of(item));
  }
  follow.close();
  return follow;
}

SparseSet predict_set(const Grammar& grammar, RuleId rule, const FirstSets& sets,
                      const TerminalSets& follow) {
  SparseSet predict;
  if (add_first(predict, grammar.body(rule), grammar, sets))
    unite(predict, follow[grammar.head(rule)]);
  return predict;
}

}  // namespace parsegen
