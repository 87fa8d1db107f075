#include "transform/yacc_ranking.hpp"

#include <set>
#include <tuple>

#include "support/assert.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {
namespace {

/// Gives a level below all others to the tokens and rules that lost a cell for having none. It has
/// no associativity, so among themselves they still settle nothing.
void rank_losers_lowest(const Grammar& grammar, const LrTable& table, Draft& draft) {
  constexpr Precedence lowest{1, Associativity::unspecified};
  for (Symbol& symbol : draft.symbols) symbol.precedence.level += symbol.precedence ? 1 : 0;
  SymbolId stand_in = none<SymbolId>;
  for (const Settlement& settlement : table.settlements) {
    SymbolId unranked = settlement.token;
    if (!grammar.precedence(settlement.rule)) {
      unranked = grammar.precedence_symbol(settlement.rule);
      if (unranked == none<SymbolId>) {
        // No name in a CUP file has a prime.
        if (stand_in == none<SymbolId>) stand_in = draft.symbols.add({"LOWEST'"});
        unranked = draft.rules[index(settlement.rule) - 1].notes.precedence_of = stand_in;
      }
    }
    if (unranked != grammar.end_marker() && !draft.symbols[unranked].precedence)
      draft.symbols[unranked].precedence = lowest;
  }
}

/// Names the ranking terminal of each rule in which that is not the last.
void name_ranking_tokens(const Grammar& grammar, Draft& draft) {
  for (const RuleId rule : grammar.rules()) {
    SymbolId last = none<SymbolId>;
    for (const SymbolId symbol : grammar.body(rule))
      last = grammar.is_terminal(symbol) ? symbol : last;
    if (grammar.precedence_symbol(rule) != last)
      draft.rules[index(rule) - 1].notes.precedence_of = grammar.precedence_symbol(rule);
  }
}

std::size_t count_changed_cells(const Grammar& one, const LrTable& before, const Grammar& other,
                                const LrTable& after) {
  PARSEGEN_ASSERT(before.automaton.size() == after.automaton.size());
  std::size_t count = 0;
  for (const StateId state : before.automaton.states.ids()) {
    if (before.settled_in(state).empty() && after.settled_in(state).empty()) continue;
    std::set<std::tuple<SymbolId, ActionKind, std::uint32_t>> unmatched;
    for (const auto& row : {before.actions(one, state), after.actions(other, state)}) {
      for (const Action& action : row) {
        const auto [entry, is_new] = unmatched.emplace(action.token, action.kind, action.operand);
        if (!is_new) unmatched.erase(entry);
      }
    }
    std::set<SymbolId> tokens;
    for (const auto& action : unmatched) tokens.insert(std::get<SymbolId>(action));
    count += tokens.size();
  }
  return count;
}

}  // namespace

Reranked with_yacc_ranking(const Grammar& grammar, const Limits& limits) {
  Draft draft = grammar.draft();
  draft.settings.ranking = Ranking::yacc;
  if (!grammar.has_precedence() && grammar.error_token() == none<SymbolId>)
    return {Grammar(std::move(draft))};
  const LrTable table = lr_table(grammar, Method::lalr, limits);
  if (grammar.settings().ranking == Ranking::cup) {
    rank_losers_lowest(grammar, table, draft);
  } else {
    name_ranking_tokens(grammar, draft);
  }
  Reranked result{Grammar(std::move(draft))};
  result.changed_cells = count_changed_cells(grammar, table, result.grammar,
                                             lr_table(result.grammar, Method::lalr, limits));
  return result;
}

}  // namespace parsegen
