#include "codegen/unit_chains.hpp"

#include "support/runs.hpp"

namespace parsegen::codegen {
namespace {

/// For each state, the head of the plain unit rule that it reduces by on each token.
using UnitHeads = IdVector<StateId, std::map<SymbolId, SymbolId>>;

UnitHeads unit_heads(const Grammar& grammar, const LrTable& table) {
  UnitHeads heads(table.automaton.size());
  for (const StateId state : heads.ids()) {
    for_each_run(table.actions(grammar, state), &Action::token, [&](std::span<const Action> cell) {
      const auto rule = id_at<RuleId>(cell.front().operand);
      if (cell.front().kind == ActionKind::reduce && is_plain_unit_rule(grammar, rule))
        heads[state][cell.front().token] = grammar.head(rule);
    });
  }
  return heads;
}

}  // namespace

bool is_plain_unit_rule(const Grammar& grammar, RuleId rule) {
  const Symbols body = grammar.body(rule);
  return body.size() == 1 && grammar.is_nonterminal(body.front()) &&
         grammar.notes(rule).label.empty();
}

std::map<SymbolId, UnitChain> unit_chains(const Grammar& grammar, const LrTable& table) {
  constexpr std::size_t shortest_worth_skipping = 3;
  const UnitHeads heads = unit_heads(grammar, table);
  std::map<std::tuple<SymbolId, StateId, std::map<StateId, Body>>, std::set<StateId>> groups;
  for (const StateId source : heads.ids()) {
    std::map<SymbolId, StateId> gotos;
    for (const StateId target : table.gotos(grammar, source))
      gotos[table.automaton.symbol(target)] = target;
    for (const auto& [nonterminal, target] : gotos) {
      std::map<StateId, Body> landings;
      std::size_t longest = 0;
      for (const auto& [token, head] : heads[target]) {
        StateId state = target;
        for (std::size_t length = 1; heads[state].contains(token); ++length) {
          state = gotos.at(heads[state].at(token));
          longest = std::max(longest, length);
        }
        if (token <= grammar.end_marker()) landings[state].push_back(token);
      }
      if (longest >= shortest_worth_skipping)
        groups[{nonterminal, target, landings}].insert(source);
    }
  }
  std::map<SymbolId, UnitChain> chains;
  for (const auto& [key, sources] : groups) {
    UnitChain& best = chains[std::get<0>(key)];
    if (sources.size() > best.sources.size()) best = {sources, std::get<2>(key)};
  }
  return chains;
}

}  // namespace parsegen::codegen
