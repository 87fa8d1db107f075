#include "tables/lookaheads.hpp"

#include "analysis/sets.hpp"

namespace parsegen {
namespace {

template <class TokensFor>
Lookaheads lookaheads_by_rule(const Automaton& automaton, TokensFor tokens_for) {
  Lookaheads result;
  for (const StateId state : automaton.states.ids()) {
    for (const RuleId rule : automaton.reductions(state))
      result.sets.push(result.pool.intern(tokens_for(rule)).first);
    result.sets.end_row();
  }
  return result;
}

}  // namespace

Lookaheads lr0_lookaheads(const Grammar& grammar, const Automaton& automaton) {
  BitSet all = grammar.empty_terminal_set();
  for (const SymbolId token : grammar.terminals_and_end()) insert(all, token);
  return lookaheads_by_rule(automaton, [&](RuleId) { return Bits(all); });
}

Lookaheads slr_lookaheads(const Grammar& grammar, const Automaton& automaton) {
  const TerminalSets follow = follow_sets(grammar, first_sets(grammar));
  return lookaheads_by_rule(automaton, [&](RuleId rule) { return follow[grammar.head(rule)]; });
}

}  // namespace parsegen
