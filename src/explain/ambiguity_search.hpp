#pragma once

#include <optional>

#include "explain/sketch.hpp"
#include "explain/stack_sets.hpp"

namespace parsegen {

/// Two trees with the same root and leaves, each of which takes one action of a conflict.
struct Twins {
  std::array<Sketch, 2> sketches;
  /// Whether the conflict's token is among the leaves. If not, it has to follow the root.
  bool has_token;
  std::array<ItemId, 2> items;
};

/// No one order of search finds every ambiguity soon, so they take turns.
enum class Tactic {
  fewest_leaves,
  /// Counts only one open leaf, for twins that share the rest of a long rule.
  long_rules,
  /// Also lets a nonterminal that both sides have next derive different strings. It alone can find
  /// every ambiguity, but has far more to try.
  exhaustive,
};

struct AmbiguityQuery {
  /// The pairs of items whose actions conflict.
  std::vector<std::array<ItemId, 2>> items;
  StackSets::Id stack;
  SymbolId token;
  /// Whether twins are wanted that end before the token, given their root and the stacks below
  /// them.
  std::function<bool(StackSets::Id, SymbolId)> token_can_follow;
  Tactic tactic = Tactic::fewest_leaves;
};

/// After Isradisaikul and Myers (2015): both trees grow outwards from the decision in step, fewest
/// leaves first. It departs from them in tracking sets of states, and in predicting the right-hand
/// symbols instead of shifting them. Takes its steps from `budget`, and gives up when that is
/// spent.
[[nodiscard]] std::optional<Twins> find_twins(ExampleFacts& facts, StackSets& stacks,
                                              const AmbiguityQuery& query, std::int64_t& budget);

}  // namespace parsegen
