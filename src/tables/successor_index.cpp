#include "tables/successor_index.hpp"

#include <algorithm>

namespace parsegen {

StateId SuccessorIndex::find(StateId state, SymbolId on) {
  for (const ListId list : automaton_.targets.parts[state]) {
    if (const StateId target = find_in(list, on); target != none<StateId>) return target;
  }
  return none<StateId>;
}

StateId SuccessorIndex::find_in(ListId list, SymbolId on) {
  constexpr std::size_t longest_scanned = 64;
  const std::span<const StateId> targets = automaton_.targets.lists[list];
  if (targets.size() <= longest_scanned) {
    const auto found = std::find_if(targets.begin(), targets.end(), [&](StateId target) {
      return automaton_.symbol(target) == on;
    });
    return found == targets.end() ? none<StateId> : *found;
  }
  auto& sorted = sorted_[list];
  if (sorted.empty()) {
    for (const StateId target : targets) sorted.emplace_back(automaton_.symbol(target), target);
    std::sort(sorted.begin(), sorted.end());
  }
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), std::pair(on, StateId{0}));
  return found == sorted.end() || found->first != on ? none<StateId> : found->second;
}

}  // namespace parsegen
