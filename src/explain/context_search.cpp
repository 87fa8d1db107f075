#include "explain/context_search.hpp"

#include <queue>

#include "support/text.hpp"

namespace parsegen {

/// A*, whose estimate is the cheapest context that the grammar has on any stack.
template <class Climb, class IsBottom>
ContextSearch::Parents ContextSearch::search(std::uint32_t place, SymbolId head, SymbolId token,
                                             Climb climb, IsBottom is_bottom) {
  struct Visit {
    std::uint32_t place;
    SymbolId head;
    bool needs_token;
    std::uint32_t leaves = 0;
    std::uint32_t child = none<std::uint32_t>;
    ItemId item = none<ItemId>;
  };
  const Grammar& grammar = facts_.grammar;
  std::vector<Visit> nodes{{place, head, token != none<SymbolId>}};
  // Among equal estimates, the one with more of its leaves in hand is nearer the goal.
  using Rank = std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>;
  std::priority_queue<Rank, std::vector<Rank>, std::greater<>> queue;
  Interner<std::uint32_t, std::uint32_t> seen;
  for (queue.emplace(0, 0, 0); !queue.empty();) {
    std::uint32_t number = std::get<2>(queue.top());
    const Visit node = nodes[number];
    queue.pop();
    if (!seen.intern(std::array{node.place, index(node.head), node.needs_token ? 1U : 0U}).second)
      continue;
    if ((!node.needs_token || token == grammar.end_marker()) &&
        contains(grammar.starts(), node.head) && is_bottom(node.place)) {
      std::vector<ItemId> parents;
      for (; number != 0; number = nodes[number].child) parents.push_back(nodes[number].item);
      return std::vector(parents.rbegin(), parents.rend());
    }
    for (const ItemId item : facts_.occurrences[node.head]) {
      ++steps;
      const auto [supplies, vanishes] =
          node.needs_token ? facts_.outlook(grammar.rest_of(item).subspan(1), token)
                           : std::pair(true, false);
      const std::uint32_t above =
          supplies || vanishes ? climb(node.place, item) : none<std::uint32_t>;
      if (above == none<std::uint32_t>) continue;
      const std::uint32_t leaves =
          node.leaves + index(grammar.body(grammar.rule_of(item)).size() - 1);
      const std::uint32_t estimate = facts_.contexts.cost[grammar.head_of(item)];
      queue.emplace(leaves + estimate, estimate, nodes.size());
      nodes.push_back({above, grammar.head_of(item), !supplies, leaves, number, item});
    }
  }
  return std::nullopt;
}

ContextSearch::Parents ContextSearch::on_stack(StackSets::Id set, SymbolId head, SymbolId token) {
  const auto [entry, is_new] = known_.try_emplace({set, head, token});
  if (!is_new || set == StackSets::empty) return entry->second;
  const auto climb = [&](std::uint32_t place, ItemId item) {
    const StackSets::Id above = stacks_.below(
        id_at<StackSets::Id>(place), facts_.grammar.before_dot(item), facts_.grammar.head_of(item));
    return above == StackSets::empty ? none<std::uint32_t> : index(above);
  };
  return entry->second = search(index(set), head, token, climb, [&](std::uint32_t place) {
           return stacks_.is_bottom(id_at<StackSets::Id>(place));
         });
}

ContextSearch::Parents ContextSearch::after_prefix(Symbols prefix, SymbolId head, SymbolId token) {
  const auto climb = [&](std::uint32_t length, ItemId item) {
    const Symbols before = facts_.grammar.before_dot(item);
    const bool fits =
        before.size() <= length &&
        std::equal(before.begin(), before.end(), prefix.subspan(length - before.size()).begin());
    return fits ? length - index(before.size()) : none<std::uint32_t>;
  };
  return search(index(prefix.size()), head, token, climb,
                [](std::uint32_t length) { return length == 0; });
}

}  // namespace parsegen
