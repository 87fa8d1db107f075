#include "explain/examples.hpp"

#include "explain/ambiguity_search.hpp"
#include "explain/context_search.hpp"

namespace parsegen {
namespace {

class ExampleFinder {
 public:
  ExampleFinder(const Grammar& grammar, const LrTable* table)
      : grammar_(grammar), facts_(grammar), stacks_(grammar, table), contexts_(facts_, stacks_) {}

  [[nodiscard]] std::uint64_t context_steps() const { return contexts_.steps; }

  /// A derivation for each of two actions, on the same stack if there is one.
  std::optional<Example> separate(const Decision& decision) {
    std::vector<ItemId> items;
    for (const std::vector<ItemId>& action : decision.actions) {
      const auto useful = std::find_if(action.begin(), action.end(), [&](ItemId item) {
        return facts_.is_useful[grammar_.rule_of(item)];
      });
      if (useful != action.end()) items.push_back(*useful);
    }
    if (items.size() < 2) return std::nullopt;
    const StackSets::Id stack = stack_of(decision);
    const auto anywhere = illustrate(items[1], none<SymbolId>, stack);
    if (!anywhere || !illustrate(items[0], none<SymbolId>, stack)) return std::nullopt;
    for (const std::size_t leader : {1, 0}) {
      const auto first = illustrate(items[leader], decision.token, stack);
      const auto second = first
                              ? illustrate_after(items[1 - leader], decision.token, first->prefix())
                              : std::nullopt;
      if (second)
        return Example{false,
                       {(leader == 0 ? first : second)->finished(),
                        (leader == 0 ? second : first)->finished()},
                       {items[0], items[1]}};
    }
    Example example{.items = {items[0], items[1]}};
    for (const std::size_t side : {0, 1}) {
      auto sketch = illustrate(items[side], decision.token, stack);
      // The lookahead then comes from some other state that has the same reduction.
      if (!sketch && stack != StackSets::any && grammar_.after_dot(items[side]) == none<SymbolId>) {
        sketch = illustrate(items[side], decision.token,
                            stacks_.reducing(grammar_.rule_of(items[side])));
      }
      example.has_token[side] = sketch.has_value();
      example.sides[side] =
          (sketch ? sketch : illustrate(items[side], none<SymbolId>, stack)).value().finished();
    }
    return example;
  }

  /// Tries the twins found for other conflicts of the same items.
  std::optional<Example> reuse(const Decision& decision) {
    for (const std::array<ItemId, 2>& items : pairs_of(decision)) {
      for (const auto& [twins, token] : found_[items]) {
        if (twins.has_token && token != decision.token) continue;
        if (auto example = in_context(twins, decision)) return example;
      }
    }
    return std::nullopt;
  }

  std::optional<Example> search(const Decision& decision, Tactic tactic, std::int64_t& budget) {
    const auto token_can_follow = [&](StackSets::Id stack, SymbolId root) {
      const std::uint64_t before = contexts_.steps;
      const bool can = contexts_.on_stack(stack, root, decision.token).has_value();
      budget -= static_cast<std::int64_t>(contexts_.steps - before);
      return can;
    };
    const auto twins = find_twins(
        facts_, stacks_,
        {pairs_of(decision), stack_of(decision), decision.token, token_can_follow, tactic}, budget);
    if (!twins) return std::nullopt;
    found_[twins->items].emplace_back(*twins, decision.token);
    return in_context(*twins, decision);
  }

 private:
  StackSets::Id stack_of(const Decision& decision) {
    return decision.state == none<StateId> ? StackSets::any : stacks_.only(decision.state);
  }

  [[nodiscard]] std::vector<std::array<ItemId, 2>> pairs_of(const Decision& decision) const {
    constexpr std::size_t most = 64;
    std::vector<std::array<ItemId, 2>> pairs;
    for (std::size_t second = 1; second < decision.actions.size() && pairs.size() < most;
         ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        for (const ItemId item : decision.actions[first])
          pairs.push_back({item, decision.actions[second].front()});
      }
    }
    std::erase_if(pairs, [&](const auto& pair) {
      return !facts_.is_useful[grammar_.rule_of(pair[0])] ||
             !facts_.is_useful[grammar_.rule_of(pair[1])];
    });
    return pairs;
  }

  /// Climbs the parents, or with `stops` only until the token comes next.
  void surround(Sketch& sketch, const std::vector<ItemId>& parents, SymbolId token, bool stops) {
    const auto has_token = [&] {
      return token != none<SymbolId> && facts_.outlook(sketch.open_leaves(), token).first;
    };
    for (const ItemId parent : parents) {
      if (!stops || !has_token()) sketch.climb(parent);
    }
    if (has_token()) return sketch.lead_with(token);
    for (std::size_t open = sketch.open_leaves().size(); token != none<SymbolId> && open > 0;
         --open)
      sketch.vanish();
  }

  template <class FindParents>
  std::optional<Sketch> illustrate_by(ItemId item, SymbolId token, FindParents find_parents) {
    Sketch sketch(facts_, item);
    const auto [supplies, vanishes] = token == none<SymbolId>
                                          ? std::pair(true, false)
                                          : facts_.outlook(sketch.open_leaves(), token);
    const ContextSearch::Parents parents =
        supplies || vanishes ? find_parents(sketch, supplies ? none<SymbolId> : token)
                             : std::nullopt;
    if (!parents) return std::nullopt;
    surround(sketch, *parents, token, /*stops=*/false);
    return sketch;
  }

  std::optional<Sketch> illustrate(ItemId item, SymbolId token, StackSets::Id stack) {
    return illustrate_by(item, token, [&](const Sketch& sketch, SymbolId needed) {
      return contexts_.on_stack(stacks_.below(stack, sketch.prefix(), sketch.root()), sketch.root(),
                                needed);
    });
  }

  std::optional<Sketch> illustrate_after(ItemId item, SymbolId token, Symbols prefix) {
    return illustrate_by(item, token, [&](const Sketch& sketch, SymbolId needed) {
      return contexts_.after_prefix(prefix.first(prefix.size() - sketch.prefix().size()),
                                    sketch.root(), needed);
    });
  }

  /// Nothing unless a parse can really be in the decision's state at the twins' dot, with its token
  /// next.
  std::optional<Example> in_context(Twins twins, const Decision& decision) {
    const SymbolId root = twins.sketches[0].root();
    const SymbolId needed = twins.has_token ? none<SymbolId> : decision.token;
    const ContextSearch::Parents parents = contexts_.on_stack(
        stacks_.below(stack_of(decision), twins.sketches[0].prefix(), root), root, needed);
    if (!parents) return std::nullopt;
    for (Sketch& sketch : twins.sketches) {
      if (!twins.has_token) surround(sketch, *parents, needed, /*stops=*/true);
    }
    return Example{true, {twins.sketches[0].finished(), twins.sketches[1].finished()}, twins.items};
  }

  const Grammar& grammar_;
  ExampleFacts facts_;
  StackSets stacks_;
  ContextSearch contexts_;
  std::map<std::array<ItemId, 2>, std::vector<std::pair<Twins, SymbolId>>> found_;
};

}  // namespace

std::vector<ExampleSearch> find_examples(const Grammar& grammar, const LrTable* table,
                                         std::span<const Decision> decisions, std::uint64_t steps) {
  ExampleFinder finder(grammar, table);
  std::vector<ExampleSearch> results(decisions.size());
  std::vector<std::size_t> undecided;
  constexpr std::uint64_t steps_for_one = 200;
  for (std::size_t i = 0; i < decisions.size(); ++i) {
    results[i].was_examined = finder.context_steps() + i * steps_for_one < 5 * steps;
    if (results[i].was_examined) results[i].example = finder.separate(decisions[i]);
    if (results[i].example && decisions[i].is_searched) undecided.push_back(i);
  }
  // Every conflict gets a small share before any gets a larger one.
  auto left = static_cast<std::int64_t>(std::min<std::uint64_t>(steps, INT64_MAX / 8));
  constexpr int tactics = 3;
  // A longer search would need gigabytes.
  constexpr int rounds = 5 * tactics;
  for (int round = 0; round < rounds && !undecided.empty() && left > 0; ++round) {
    const std::int64_t share = std::int64_t{1'000} << (round / tactics * 3);
    const auto tactic = static_cast<Tactic>(round % tactics);
    std::erase_if(undecided, [&](std::size_t i) {
      std::optional<Example> example = finder.reuse(decisions[i]);
      std::int64_t budget = std::min(share, left);
      left -= budget;
      if (!example && budget > 0) example = finder.search(decisions[i], tactic, budget);
      left += budget;
      if (example) results[i].example = example;
      // With steps to spare, the search has run out of ways to go on.
      return example || (budget > 0 && tactic == Tactic::exhaustive);
    });
  }
  return results;
}

}  // namespace parsegen
