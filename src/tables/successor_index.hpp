#pragma once

#include <unordered_map>

#include "tables/automaton.hpp"

namespace parsegen {

/// `Automaton::successor` for those who ask often. It sorts each long list when first searched.
class SuccessorIndex {
 public:
  explicit SuccessorIndex(const Automaton& automaton) : automaton_(automaton) {}

  /// GOTO, or `none`.
  StateId find(StateId state, SymbolId on);

 private:
  StateId find_in(ListId list, SymbolId on);

  const Automaton& automaton_;
  std::unordered_map<ListId, std::vector<std::pair<SymbolId, StateId>>> sorted_;
};

}  // namespace parsegen
