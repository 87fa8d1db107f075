#include "parsing/completion.hpp"

#include <map>
#include <set>

#include "support/text.hpp"

// The shortest completion of a parse
//
// Idea. An LL(1) stack is the list of what is still to come, so each symbol only has to be spelt
// out. An LR stack leaves a choice: any kernel item of the top state can be finished, at the price
// of the shortest string for the rest of its rule. The reduction then pops some states and takes a
// goto. Dijkstra's algorithm finds the cheapest series of such moves that finishes a start rule.
//
// Invariant. A move pops at least the top and pushes one state. So all under the top is still the
// bottom of the real stack, and a height and a top state describe a point of the search.
//
// Example. After `( id +` in the usual expression grammar, `E → E + • T` is finished by `id`, then
// `F → ( E • )` by `)`, and the reductions up to the start symbol cost nothing.
#include "support/assert.hpp"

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

/// An LR stack that has only its top in place of some of the real one's states.
struct StackTop {
  /// How many of the real stack's states lie under the top.
  std::size_t below;
  StateId state;

  auto operator<=>(const StackTop&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// A move of the search.
struct Finishing {
  StackTop from;
  ItemId item;

  auto operator<=>(const Finishing&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace

std::optional<Body> shortest_completion(const Grammar& /*grammar*/, const ShortestStrings& shortest,
                                        const LlMachine& /*machine*/, const ParseStack& stack,
                                        std::size_t most) {
  Body symbols;
  for (std::size_t depth = 0; depth < stack.size(); ++depth)
    symbols.push_back(LlMachine::symbol_of(stack.top(depth)));
  return spelt_out(shortest, symbols, most);
}

std::optional<Body> shortest_completion(const Grammar& grammar, const ShortestStrings& shortest,
                                        const LrMachine& machine, const ParseStack& stack,
                                        std::size_t most) {
  constexpr StackTop finished{0, none<StateId>};
  const Automaton& automaton = machine.table().automaton;
  const auto after_finishing = [&](const StackTop& top, ItemId item) {
    if (contains(grammar.start_rules(), grammar.rule_of(item))) return finished;
    const std::size_t popped = grammar.dot_of(item);
    PARSEGEN_ASSERT(popped >= 1 && popped <= top.below);
    const std::size_t below = top.below + 1 - popped;
    const StateId uncovered = machine.state_of(stack.values()[below - 1]);
    const StateId target = automaton.successor(uncovered, grammar.head_of(item));
    PARSEGEN_ASSERT(target != none<StateId>);
    return StackTop{below, target};
  };

  const StackTop start{stack.size() - 1, machine.state_of(stack.top())};
  std::map<StackTop, Finishing> reached_by;
  std::set<std::tuple<std::uint64_t, StackTop, Finishing>> queue;
  queue.emplace(0, start, Finishing{start, none<ItemId>});
  while (!queue.empty() && !reached_by.contains(finished)) {
    const auto [cost, top, move] = queue.extract(queue.begin()).value();
    if (!reached_by.try_emplace(top, move).second || top == finished) continue;
    for (const ItemId item : automaton.kernel(top.state)) {
      const std::uint64_t total = cost + shortest.length(grammar.rest_of(item));
      queue.emplace(total, after_finishing(top, item), Finishing{top, item});
    }
  }
  if (!reached_by.contains(finished)) return std::nullopt;
  Body backwards;
  for (StackTop top = finished; top != start; top = reached_by[top].from) {
    const Symbols rest = grammar.rest_of(reached_by[top].item);
    backwards.insert(backwards.end(), rest.rbegin(), rest.rend());
  }
  return spelt_out(shortest, Body(backwards.rbegin(), backwards.rend()), most);
}

}  // namespace parsegen
