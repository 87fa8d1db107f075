#include "explain/context_search.hpp"

#include <queue>

#include "support/text.hpp"

// The search for a context
//
// Idea. To show that a parse can reach an item, climb from the item's head through parent rules up
// to a start symbol. A parent's symbols before the dot have to be on the stack, and those after it
// have to let the conflict's token come next. A point of the search is therefore a nonterminal, a
// place on the stack, and whether the token is still needed. A place is a set of states, or, if the
// symbols on the stack are given, the number of them that no parent covers yet. The points are
// finite, so the search ends, and to find nothing shows that there is no context. But the sets can
// be exponentially many, so each search also has a limit, and throws if it passes that.
//
// Invariant. The search is A*. The cost is the number of leaves that the parents add, and the
// estimate is the cheapest context that the nonterminal has on any stack. No climb lowers the sum
// of the two, so the first visit to a point is by a cheapest way, and later ones can be dropped.
//
// Example. With `S → A | b B c`, `B → A` and the token `c`, the parent `S → • A` is cheapest for A,
// but ends the input while `c` is still needed. `B → • A` passes the need on, and `S → b • B c`
// meets it.
//
// Source. A* is by Hart, Nilsson and Raphael (1968). The result does the job of the shortest
// lookahead-sensitive path of Isradisaikul and Myers (2015). They go forwards from the start state
// with sets of lookaheads; this goes backwards from the conflict, and so needs only one token.
#include "support/assert.hpp"

namespace parsegen {

namespace {

/// A point of the search, and the way by which it was reached.
struct Ascent {
  std::uint32_t place;
  SymbolId head;
  bool needs_token;
  std::uint32_t leaves = 0;
  /// The ascent that this one continues, and the parent by which it does.
  std::uint32_t previous = none<std::uint32_t>;
  ItemId parent = none<ItemId>;

  [[nodiscard]] std::array<std::uint32_t, 3> point() const {
    return {place, index(head), needs_token ? 1U : 0U};
  }
};

/// Among equal totals, the one with less still to find is nearer the goal.
struct AscentRank {
  std::uint32_t total;
  std::uint32_t estimate;
  std::uint32_t ascent;

  auto operator<=>(const AscentRank&) const = default;  // NOLINT(modernize-use-nullptr)
};

std::vector<ItemId> parents_up_to(const std::vector<Ascent>& ascents, std::uint32_t last) {
  std::vector<ItemId> parents;
  for (std::uint32_t at = last; at != 0; at = ascents[at].previous)
    parents.push_back(ascents[at].parent);
  std::reverse(parents.begin(), parents.end());
  return parents;
}

}  // namespace

template <class Climb, class IsBottom>
ContextSearch::Parents ContextSearch::search(std::uint32_t place, SymbolId head, SymbolId token,
                                             Climb climb, IsBottom is_bottom) {
  const Grammar& grammar = facts_.grammar;
  const std::uint64_t steps_before = steps;
  std::vector<Ascent> ascents{{place, head, token != none<SymbolId>}};
  std::priority_queue<AscentRank, std::vector<AscentRank>, std::greater<>> queue;
  Interner<std::uint32_t, std::uint32_t> seen;
  for (queue.push({0, 0, 0}); !queue.empty();) {
    const AscentRank rank = queue.top();
    queue.pop();
    const Ascent here = ascents[rank.ascent];
    if (!seen.intern(here.point()).second) continue;
    const bool input_can_end = !here.needs_token || token == grammar.end_marker();
    if (input_can_end && contains(grammar.starts(), here.head) && is_bottom(here.place))
      return parents_up_to(ascents, rank.ascent);

    const SymbolId needed = here.needs_token ? token : none<SymbolId>;
    for (const ItemId parent : facts_.occurrences[here.head]) {
      if (++steps - steps_before > most_steps_) throw Exhausted{};
      const Outlook after = facts_.outlook(grammar.rest_of(parent).subspan(1), needed);
      if (after.is_hopeless()) continue;
      const std::uint32_t next_place = climb(here.place, parent);
      if (next_place == none<std::uint32_t>) continue;
      const std::uint32_t siblings = index(grammar.body(grammar.rule_of(parent)).size() - 1);
      const std::uint32_t leaves = here.leaves + siblings;
      const std::uint32_t estimate = facts_.contexts.cost[grammar.head_of(parent)];
      PARSEGEN_AUDIT(leaves + estimate >= rank.total);
      queue.push({leaves + estimate, estimate, index(ascents.size())});
      ascents.push_back(
          {next_place, grammar.head_of(parent), !after.supplies, leaves, rank.ascent, parent});
    }
  }
  return std::nullopt;
}

ContextSearch::Parents ContextSearch::on_stack(StackSets::Id set, SymbolId head, SymbolId token) {
  if (set == StackSets::empty) return std::nullopt;
  const std::tuple question(set, head, token);
  if (const auto known = known_.find(question); known != known_.end()) return known->second;
  const auto climb = [&](std::uint32_t place, ItemId item) {
    const StackSets::Id below = stacks_.below(id_at<StackSets::Id>(place), item);
    return below == StackSets::empty ? none<std::uint32_t> : index(below);
  };
  const auto is_bottom = [&](std::uint32_t place) {
    return stacks_.is_bottom(id_at<StackSets::Id>(place));
  };
  return known_.emplace(question, search(index(set), head, token, climb, is_bottom)).first->second;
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
