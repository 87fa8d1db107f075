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
        insert(sets.first[grammar.head(rule)], symbol);
      } else {
        sets.first.include(grammar.head(rule), symbol);
      }
    }
  }
  sets.first.close();
  return sets;
}

bool add_first(MutableBits set, Symbols symbols, const Grammar& grammar, const FirstSets& sets) {
  for (const SymbolId symbol : symbols) {
    if (grammar.is_terminal(symbol)) {
      insert(set, symbol);
      return false;
    }
    unite(set, sets.first[symbol]);
    if (!sets.nullable[symbol]) return false;
  }
  return true;
}

TerminalSets follow_sets(const Grammar& grammar, const FirstSets& sets) {
  TerminalSets follow(grammar);
  insert(follow[grammar.added_start()], grammar.end_marker());
  BitSet first_of_rest = grammar.empty_terminal_set();
  for (const RuleId rule : grammar.all_rules()) {
    const Symbols body = grammar.body(rule);
    clear(first_of_rest);
    bool rest_vanishes = true;
    for (std::size_t i = body.size(); i-- > 0;) {
      if (!grammar.is_terminal(body[i])) {
        unite(follow[body[i]], first_of_rest);
        if (rest_vanishes) follow.include(body[i], grammar.head(rule));
      }
      if (!sets.nullable[body[i]]) clear(first_of_rest);
      rest_vanishes = add_first(first_of_rest, body.subspan(i, 1), grammar, sets) && rest_vanishes;
    }
  }
  follow.close();
  return follow;
}

BitSet predict_set(const Grammar& grammar, RuleId rule, const FirstSets& sets,
                   const TerminalSets& follow) {
  BitSet predict = grammar.empty_terminal_set();
  if (add_first(predict, grammar.body(rule), grammar, sets))
    unite(predict, follow[grammar.head(rule)]);
  return predict;
}

}  // namespace parsegen
