#pragma once

#include <optional>

#include "explain/sketch.hpp"
#include "explain/stack_sets.hpp"

namespace parsegen {

/// Finds the parents that lead from a nonterminal up to a start symbol, with fewest leaves.
class ContextSearch {
 public:
  /// Innermost first, each with its dot before the one below; nothing if there is no way up.
  using Parents = std::optional<std::vector<ItemId>>;

  /// Thrown by a search that would try more than `most_steps` parents.
  struct Exhausted {};

  ContextSearch(ExampleFacts& facts, StackSets& stacks, std::uint64_t most_steps)
      : facts_(facts), stacks_(stacks), most_steps_(most_steps) {}

  /// On a stack whose top is in `set`. Unless `token` is `none`, it must be able to come next.
  Parents on_stack(StackSets::Id set, SymbolId head, SymbolId token);
  /// The same where the symbols on the stack are given.
  Parents after_prefix(Symbols prefix, SymbolId head, SymbolId token);

  /// The parents that all searches so far have tried.
  std::uint64_t steps = 0;

 private:
  /// `climb(place, parent)` gives the place under the parent's symbols before the dot, or `none` if
  /// they cannot be there. `is_bottom(place)` tells whether the stack can end there.
  template <class Climb, class IsBottom>
  Parents search(std::uint32_t place, SymbolId head, SymbolId token, Climb climb,
                 IsBottom is_bottom);

  ExampleFacts& facts_;
  StackSets& stacks_;
  std::uint64_t most_steps_;
  std::map<std::tuple<StackSets::Id, SymbolId, SymbolId>, Parents> known_;
};

}  // namespace parsegen
