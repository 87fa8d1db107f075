#include "codegen/unit_chains.hpp"

#include <tuple>

#include "support/runs.hpp"

// Skipping chains of unit reductions
//
// Idea. A grammar with a nonterminal for each level of precedence reduces every operand through all
// the levels. A reduction by `A → B` pops one state and takes another goto from the same state
// below, and reads no input. So that state, the nonterminal and the next token decide where a run
// of them ends, and the generator can follow it beforehand. The parser then jumps there by one
// switch, if its builder has no use for those reductions. Each nonterminal gets one switch, which
// keeps the code small, for the largest group of states that agree on all the landings.
//
// Invariant. The table cannot reduce in a circle, since direct code is not written for a grammar
// that could. So a run takes each goto of the state below at most once.
//
// Example. With `E → E + T | T`, `T → T * F | F`, `F → P ^ F | P` and `P → id`, a goto on P at the
// start of an expression lands after T if `*` is next, and after E if `+` is.
//
// Source. It has the aim of the known methods that remove unit reductions from LR tables, but adds
// no states and leaves the table as it is.
#include "support/assert.hpp"

namespace parsegen::codegen {
namespace {

/// The switch is itself a jump that is hard to predict, and adds code, so it has to save several.
constexpr std::size_t shortest_worth_skipping = 3;

/// What the states that share a switch have to agree on.
struct ChainEffect {
  SymbolId nonterminal;
  StateId target;
  std::map<StateId, Body> landings;

  bool operator<(const ChainEffect& other) const {
    return std::tie(nonterminal, target, landings) <
           std::tie(other.nonterminal, other.target, other.landings);
  }
};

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
  const UnitHeads heads = unit_heads(grammar, table);
  std::map<ChainEffect, std::set<StateId>> groups;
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
          PARSEGEN_ASSERT(length < gotos.size());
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
  for (const auto& [effect, sources] : groups) {
    UnitChain& best = chains[effect.nonterminal];
    if (sources.size() > best.sources.size()) best = {sources, effect.landings};
  }
  return chains;
}

}  // namespace parsegen::codegen
