#pragma once

#include "support/graph.hpp"
#include "tables/lookaheads.hpp"

namespace parsegen {

/// The LALR(1) lookaheads of every item of an automaton, whose states may have been split. It
/// refers to the grammar and the automaton.
class ItemLookaheads {
 public:
  ItemLookaheads(const Grammar& grammar, const Automaton& automaton);

  /// Of an item in the state's closure.
  [[nodiscard]] SparseBits of(StateId state, ItemId item) const {
    return pool_[id_of(state, item)];
  }
  [[nodiscard]] SparseBits of_kernel(StateId state, std::size_t position) const {
    return pool_[sets_[first_node_[index(state)] + position]];
  }
  [[nodiscard]] Lookaheads of_reductions() const;

 private:
  class Solver;
  /// A kernel item's key is its number. The keys of gotos come after those of all items.
  using KeyedNode = std::pair<std::uint32_t, Node>;

  [[nodiscard]] std::uint32_t goto_key(SymbolId nonterminal) const {
    return index(grammar_.item_count()) + index(nonterminal);
  }
  [[nodiscard]] Node node_of(StateId state, ItemId item) const;
  [[nodiscard]] SetId id_of(StateId state, ItemId item) const {
    return sets_[node_of(state, item)];
  }

  const Grammar& grammar_;
  const Automaton& automaton_;
  /// Each state's nodes: its kernel items in order, then its gotos.
  std::vector<Node> first_node_;

  Jagged<StateId, SymbolId> gotos_;
  /// Each state's nodes by key, since a state may have thousands.
  Jagged<StateId, KeyedNode> keyed_nodes_;
  SetPool pool_;
  std::vector<SetId> sets_;
};

/// For each reduction of each state, the tokens that may follow it.
[[nodiscard]] Lookaheads lalr_lookaheads(const Grammar& grammar, const Automaton& automaton);

}  // namespace parsegen
