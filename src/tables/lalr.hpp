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
  [[nodiscard]] Bits of(StateId state, ItemId item) const;
  [[nodiscard]] Bits of_kernel(StateId state, std::size_t position) const {
    return sets_[first_node_[index(state)] + position];
  }
  [[nodiscard]] Lookaheads of_reductions() const;

 private:
  class Solver;

  const Grammar& grammar_;
  const Automaton& automaton_;
  /// Each state's nodes: its kernel items in order, then its gotos.
  std::vector<Node> first_node_;

  Jagged<StateId, SymbolId> gotos_;
  BitMatrix sets_;
};

/// For each reduction of each state, the tokens that may follow it.
[[nodiscard]] Lookaheads lalr_lookaheads(const Grammar& grammar, const Automaton& automaton);

}  // namespace parsegen
