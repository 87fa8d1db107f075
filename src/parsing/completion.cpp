#include "parsing/completion.hpp"

#include <map>
#include <set>

#include "support/text.hpp"

namespace parsegen {
namespace {

std::optional<Body> spelt_out(const ShortestStrings& shortest, const Body& symbols,
                              std::size_t most) {
  if (shortest.length(symbols) > std::min<std::size_t>(most, ShortestStrings::endless - 1))
    return std::nullopt;
  Body tokens;
  shortest.append(symbols, tokens);
  return tokens;
}

}  // namespace

std::optional<Body> shortest_completion(const Grammar& grammar, const LlMachine& /*machine*/,
                                        const ParseStack& stack, std::size_t most) {
  Body symbols;
  for (std::size_t depth = 0; depth < stack.size(); ++depth)
    symbols.push_back(LlMachine::symbol_of(stack.top(depth)));
  return spelt_out(ShortestStrings(grammar), symbols, most);
}

/// Dijkstra's algorithm, where a move finishes one kernel item of the state on top.
std::optional<Body> shortest_completion(const Grammar& grammar, const LrMachine& machine,
                                        const ParseStack& stack, std::size_t most) {
  // How many of the stack's states lie below the top, and the top.
  using Top = std::pair<std::size_t, StateId>;
  constexpr Top finished{0, none<StateId>};
  const ShortestStrings shortest(grammar);
  const Automaton& automaton = machine.table().automaton;
  const Top start{stack.size() - 1, machine.state_of(stack.top())};
  std::map<Top, std::pair<Top, ItemId>> reached_by;
  std::set<std::tuple<std::uint64_t, Top, Top, ItemId>> queue{{0, start, start, none<ItemId>}};
  while (!queue.empty() && !reached_by.contains(finished)) {
    const auto [cost, top, from, by] = queue.extract(queue.begin()).value();
    if (!reached_by.try_emplace(top, from, by).second || top == finished) continue;
    for (const ItemId item : automaton.kernel(top.second)) {
      const RuleId rule = grammar.rule_of(item);
      Top next = finished;
      if (!contains(grammar.start_rules(), rule)) {
        next.first = top.first + 1 - grammar.dot_of(item);
        next.second = automaton.successor(machine.state_of(stack.values()[next.first - 1]),
                                          grammar.head(rule));
      }
      queue.emplace(cost + shortest.length(grammar.rest_of(item)), next, top, item);
    }
  }
  if (!reached_by.contains(finished)) return std::nullopt;
  Body backwards;
  for (Top top = finished; top != start; top = reached_by[top].first) {
    const Symbols rest = grammar.rest_of(reached_by[top].second);
    backwards.insert(backwards.end(), rest.rbegin(), rest.rend());
  }
  return spelt_out(shortest, Body(backwards.rbegin(), backwards.rend()), most);
}

}  // namespace parsegen
