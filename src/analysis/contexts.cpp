#include "analysis/contexts.hpp"

#include <set>

#include "analysis/derivable.hpp"

namespace parsegen {

Jagged<SymbolId, ItemId> useful_occurrences(const Grammar& grammar) {
  const Usefulness usefulness(grammar);
  std::vector<std::pair<SymbolId, ItemId>> occurrences;
  for (const RuleId rule : grammar.rules()) {
    if (!usefulness.is_useful(grammar, rule)) continue;
    for (const ItemId item : grammar.items_of(rule))
      occurrences.emplace_back(grammar.after_dot(item), item);
  }
  return Jagged<SymbolId, ItemId>::grouped(grammar.symbol_count(), occurrences);
}

Contexts cheapest_contexts(const Grammar& grammar, Symbols starts,
                           const std::function<std::uint32_t(SymbolId)>& weight) {
  Contexts contexts;
  contexts.cost.assign(grammar.symbol_count(), ShortestStrings::endless);
  contexts.parent.assign(grammar.symbol_count(), none<ItemId>);
  std::set<std::pair<std::uint32_t, SymbolId>> queue;
  for (const SymbolId start : starts) queue.emplace(contexts.cost[start] = 0, start);
  while (!queue.empty()) {
    const auto [cost, head] = queue.extract(queue.begin()).value();
    if (cost > contexts.cost[head]) continue;
    for (const RuleId rule : grammar.rules_of(head)) {
      std::uint64_t total = cost;
      for (const SymbolId symbol : grammar.body(rule)) total += weight(symbol);
      for (const ItemId item : grammar.items_of(rule)) {
        const SymbolId symbol = grammar.after_dot(item);
        if (grammar.is_terminal(symbol) || total >= ShortestStrings::endless ||
            total - weight(symbol) >= contexts.cost[symbol])
          continue;
        contexts.parent[symbol] = item;
        queue.emplace(contexts.cost[symbol] = index(total - weight(symbol)), symbol);
      }
    }
  }
  return contexts;
}

}  // namespace parsegen
