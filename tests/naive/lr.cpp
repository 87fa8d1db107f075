#include "naive/lr.hpp"

#include "support/text.hpp"

namespace parsegen::naive {
namespace {

struct ItemSet {
  std::vector<ItemId> order;
  std::map<ItemId, SymbolSet> lookaheads;
  std::map<SymbolId, std::size_t> moves;

  void add(ItemId item, SymbolSet tokens) {
    if (!lookaheads.contains(item)) order.push_back(item);
    lookaheads[item].merge(tokens);
  }
};

ItemSet closure(const Grammar& grammar, const Sets& sets, ItemSet set, bool with_lookaheads) {
  for (std::map<ItemId, SymbolSet> before; before != set.lookaheads;) {
    before = set.lookaheads;
    for (const ItemId item : std::vector(set.order)) {
      if (!grammar.is_nonterminal(grammar.after_dot(item))) continue;
      SymbolSet tokens = sets.first_of(grammar.rest_of(item).subspan(1));
      if (tokens.erase(epsilon) > 0) tokens.merge(SymbolSet(set.lookaheads[item]));
      for (const RuleId rule : grammar.rules_of(grammar.after_dot(item)))
        set.add(grammar.first_item(rule), with_lookaheads ? tokens : SymbolSet{});
    }
  }
  return set;
}

std::vector<ItemSet> collection(const Grammar& grammar, const Sets& sets, bool with_lookaheads) {
  ItemSet start;
  for (const RuleId rule : grammar.start_rules()) {
    start.add(grammar.first_item(rule),
              with_lookaheads ? SymbolSet{grammar.end_marker()} : SymbolSet{});
  }
  std::vector<ItemSet> states{closure(grammar, sets, start, with_lookaheads)};
  for (std::size_t state = 0; state < states.size(); ++state) {
    const ItemSet from = states[state];
    for (const ItemId first : from.order) {
      const SymbolId symbol = grammar.after_dot(first);
      if (symbol == none<SymbolId> || states[state].moves.contains(symbol)) continue;
      ItemSet to;
      for (const ItemId item : from.order) {
        if (grammar.after_dot(item) == symbol) to.add(offset(item, 1), from.lookaheads.at(item));
      }
      to = closure(grammar, sets, to, with_lookaheads);
      std::size_t target = 0;
      while (target < states.size() && states[target].lookaheads != to.lookaheads) ++target;
      if (target == states.size()) states.push_back(to);
      states[state].moves[symbol] = target;
    }
  }
  return states;
}

void merge_lookaheads(std::vector<ItemSet>& cores, const std::vector<ItemSet>& canonical) {
  for (ItemSet& core : cores) {
    for (const ItemSet& state : canonical) {
      if (!std::is_permutation(core.order.begin(), core.order.end(), state.order.begin(),
                               state.order.end()))
        continue;
      for (const auto& [item, tokens] : state.lookaheads) core.add(item, tokens);
    }
  }
}

}  // namespace

std::vector<LrRow> lr_rows(const Grammar& grammar, Method method) {
  const Sets sets(grammar);
  std::vector<ItemSet> states = collection(grammar, sets, method == Method::lr1);
  if (method == Method::lalr) merge_lookaheads(states, collection(grammar, sets, true));
  std::vector<LrRow> rows;
  for (const ItemSet& state : states) {
    LrRow& row = rows.emplace_back();
    for (const auto& [symbol, target] : state.moves)
      row[symbol].push_back(formatted("s{}", target));
    // Accepting stands in for a shift of `$`.
    for (const ItemId item : state.order) {
      if (grammar.is_accepting(item)) row[grammar.end_marker()] = {"acc"};
    }
    for (const auto& [item, tokens] : state.lookaheads) {
      if (grammar.after_dot(item) != none<SymbolId> || grammar.is_accepting(item)) continue;
      const RuleId rule = grammar.rule_of(item);
      const SymbolSet& allowed =
          method == Method::slr ? sets.follow.at(grammar.head(rule)) : tokens;
      for (const SymbolId token : grammar.terminals_and_end()) {
        if (method == Method::lr0 || allowed.contains(token))
          row[token].push_back(formatted("r{}", index(rule)));
      }
    }
  }
  return rows;
}

}  // namespace parsegen::naive
