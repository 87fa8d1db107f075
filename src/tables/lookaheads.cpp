#include "tables/lookaheads.hpp"

#include "analysis/sets.hpp"

namespace parsegen {
namespace {

template <class TokensFor>
Lookaheads lookaheads_by_rule(const Automaton& automaton, SetPool pool, TokensFor tokens_for) {
  Lookaheads result{std::move(pool)};
  for (const StateId state : automaton.states.ids()) {
    for (const RuleId rule : automaton.reductions(state)) result.sets.push(tokens_for(rule));
    result.sets.end_row();
  }
  return result;
}

}  // namespace

Lookaheads lr0_lookaheads(const Grammar& grammar, const Automaton& automaton) {
  UnionBuilder tokens;
  for (const SymbolId token : grammar.terminals_and_end()) tokens.add(word_of(token));
  SetPool pool;
  const SetId all = pool.intern(tokens.take());
  return lookaheads_by_rule(automaton, std::move(pool), [&](RuleId) { return all; });
}

Lookaheads slr_lookaheads(const Grammar& grammar, const Automaton& automaton) {
  const TerminalSets follow = follow_sets(grammar, first_sets(grammar));
  return lookaheads_by_rule(automaton, follow.pool,
                            [&](RuleId rule) { return follow.id(grammar.head(rule)); });
}

}  // namespace parsegen
