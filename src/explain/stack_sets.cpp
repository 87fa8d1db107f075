#include "explain/stack_sets.hpp"

#include "support/text.hpp"

namespace parsegen {

StackSets::StackSets(const Grammar& grammar, const LrTable* table)
    : grammar_(grammar), automaton_(table == nullptr ? nullptr : &table->automaton) {
  sets_.intern({});
  sets_.intern(std::array{none<StateId>});
  if (table == nullptr) return;
  predecessors_ = predecessors_of(*automaton_);
  for (const Settlement& settlement : table->settlements) {
    const StateId target = settlement.outcome == Outcome::shift
                               ? none<StateId>
                               : automaton_->successor(settlement.state, settlement.token);
    if (target != none<StateId>)
      std::replace(predecessors_[target].begin(), predecessors_[target].end(), settlement.state,
                   none<StateId>);
  }
  predecessors_.erase(none<StateId>);
}

StackSets::Id StackSets::reducing(RuleId rule) {
  const auto [entry, is_new] = known_.try_emplace(index(rule));
  if (!is_new) return entry->second;
  std::vector<StateId> states;
  for (const StateId state : automaton_->states.ids()) {
    if (contains(automaton_->reductions(state), rule)) states.push_back(state);
  }
  return entry->second = sets_.intern(states).first;
}

StackSets::Id StackSets::apply(Id set, Operation operation, SymbolId symbol) {
  if (set == empty || set == any) return set;
  const auto [entry, is_new] = known_.try_emplace(
      std::uint64_t{index(set)} << 32 | index(symbol) << 2 | static_cast<std::uint32_t>(operation));
  if (!is_new) return entry->second;
  std::vector<StateId> states;
  for (const StateId state : sets_[set]) {
    if (operation == Operation::back) {
      if (automaton_->symbol(state) == symbol)
        states.insert(states.end(), predecessors_[state].begin(), predecessors_[state].end());
    } else if (const StateId target = automaton_->successor(state, symbol);
               target != none<StateId>) {
      states.push_back(operation == Operation::forward ? target : state);
    } else if (operation == Operation::with_goto && state == StateId{0} &&
               symbol == grammar_.start()) {
      // The written start symbol of an augmented grammar has no goto.
      states.push_back(state);
    }
  }
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return entry->second = sets_.intern(states).first;
}

StackSets::Id StackSets::below(Id set, Symbols symbols, SymbolId head) {
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol)
    set = apply(set, Operation::back, *symbol);
  return apply(set, Operation::with_goto, head);
}

bool StackSets::expects(Id set, Symbols symbols, SymbolId head) {
  for (const SymbolId symbol : symbols) set = apply(set, Operation::forward, symbol);
  return apply(set, Operation::with_goto, head) != empty;
}

bool StackSets::is_bottom(Id set) const {
  if (set == any) return true;
  // The states after start selectors come straight after state 0.
  return set != empty && index(sets_[set].front()) <=
                             (grammar_.starts().size() == 1 ? 0 : grammar_.starts().size());
}

}  // namespace parsegen
