#pragma once

#include <span>

#include "support/limits.hpp"
#include "tables/closure.hpp"
#include "tables/target_lists.hpp"

namespace parsegen {

enum class CoreId : std::uint32_t {};

/// The states and transitions of any LR method. Only kernels are stored, and states that differ in
/// nothing but lookaheads share one core.
struct Automaton {
  struct State {
    CoreId core;
    /// The symbol on every transition into the state; `none` for state 0.
    SymbolId symbol;
  };

  Jagged<CoreId, ItemId> kernels;
  Jagged<CoreId, RuleId> core_reductions;
  IdVector<CoreId, bool> core_accepts;
  IdVector<StateId, State> states;
  TargetLists targets;

  [[nodiscard]] std::size_t size() const { return states.size(); }
  [[nodiscard]] SymbolId symbol(StateId state) const { return states[state].symbol; }
  [[nodiscard]] Items kernel(StateId state) const { return kernels[states[state].core]; }
  [[nodiscard]] std::span<const RuleId> reductions(StateId state) const {
    return core_reductions[states[state].core];
  }
  [[nodiscard]] bool accepts(StateId state) const { return core_accepts[states[state].core]; }
  /// GOTO, or `none`. Takes time in proportion to the state's transitions.
  [[nodiscard]] StateId successor(StateId state, SymbolId on) const {
    for (const StateId target : targets[state]) {
      if (symbol(target) == on) return target;
    }
    return none<StateId>;
  }
};

/// The canonical collection of LR(0) item sets, numbered breadth first.
[[nodiscard]] Automaton lr0_automaton(const Grammar& grammar, const Limits& limits);

/// Where a parse begins: state 0, or with several start symbols the state that expects the first.
[[nodiscard]] StateId entry_state(const Grammar& grammar, const Automaton& automaton);

[[nodiscard]] Jagged<StateId, StateId> predecessors_of(const Automaton& automaton);

}  // namespace parsegen
