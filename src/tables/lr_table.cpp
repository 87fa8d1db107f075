#include "tables/lr_table.hpp"

#include "support/text.hpp"
#include "tables/conflicts.hpp"
#include "tables/ielr.hpp"
#include "tables/lalr.hpp"
#include "tables/lr1.hpp"
#include "tables/unreachable.hpp"

namespace parsegen {
namespace {

bool removes(const Settlement& settlement, const Action& action) {
  if (settlement.outcome == Outcome::error) return true;
  if (settlement.outcome == Outcome::reduce) return action.kind != ActionKind::reduce;
  return action.kind == ActionKind::reduce && action.operand == index(settlement.rule);
}

constexpr auto by_token = [](const Action& a, const Action& b) { return a.token < b.token; };

/// The row must be sorted by token.
void apply(std::span<const Settlement> settlements, std::vector<Action>& row) {
  if (settlements.empty()) return;
  std::vector<bool> is_removed(row.size());
  for (const Settlement& settlement : settlements) {
    const auto [first, last] =
        std::equal_range(row.begin(), row.end(), Action{settlement.token}, by_token);
    for (auto action = first; action != last; ++action) {
      if (removes(settlement, *action)) is_removed[index(action - row.begin())] = true;
    }
  }
  std::size_t kept = 0;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (!is_removed[i]) row[kept++] = row[i];
  }
  row.resize(kept);
}

Lookaheads lookaheads_of_cores(const Grammar& grammar, const Automaton& automaton,
                               LrLookaheads kind) {
  if (kind == LrLookaheads::every_token) return lr0_lookaheads(grammar, automaton);
  if (kind == LrLookaheads::follow) return slr_lookaheads(grammar, automaton);
  return lalr_lookaheads(grammar, automaton);
}

}  // namespace

std::string action_text(const Grammar& grammar, const Action& action) {
  if (action.kind == ActionKind::accept) return "acc";
  if (action.kind == ActionKind::shift) return 's' + std::to_string(action.operand);
  return 'r' + std::to_string(grammar.number(id_at<RuleId>(action.operand)));
}

std::span<const Settlement> LrTable::settled_in(StateId state) const {
  const auto [first, last] =
      std::equal_range(settlements.begin(), settlements.end(), Settlement{state},
                       [](const auto& a, const auto& b) { return a.state < b.state; });
  return {first, last};
}

std::vector<Action> LrTable::actions(const Grammar& grammar, StateId state) const {
  std::vector<Action> row;
  const bool accepts = automaton.accepts(state);
  if (accepts) row.push_back({grammar.end_marker(), ActionKind::accept});
  for (const StateId target : automaton.targets[state]) {
    const SymbolId symbol = automaton.symbol(target);
    if (grammar.is_terminal(symbol) && !(accepts && symbol == grammar.end_marker())) {
      row.push_back({symbol, ActionKind::shift, index(target)});
    }
  }
  const std::span<const RuleId> rules = automaton.reductions(state);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    for_each_member(lookaheads.of(state, i), [&](SymbolId token) {
      row.push_back({token, ActionKind::reduce, index(rules[i])});
    });
  }
  if (!std::is_sorted(row.begin(), row.end(), by_token))
    std::stable_sort(row.begin(), row.end(), by_token);
  apply(settled_in(state), row);
  return row;
}

std::vector<Action> LrTable::cell(const Grammar& grammar, StateId state, SymbolId token,
                                  StateId target) const {
  std::vector<Action> found;
  if (automaton.accepts(state) && token == grammar.end_marker()) {
    found.push_back({token, ActionKind::accept});
  } else if (target != none<StateId>) {
    found.push_back({token, ActionKind::shift, index(target)});
  }
  const std::span<const RuleId> rules = automaton.reductions(state);
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (has(lookaheads.of(state, i), token))
      found.push_back({token, ActionKind::reduce, index(rules[i])});
  }
  apply(settled_in(state), found);
  return found;
}

std::vector<StateId> LrTable::gotos(const Grammar& grammar, StateId state) const {
  std::vector<StateId> row;
  for (const StateId target : automaton.targets[state]) {
    if (!grammar.is_terminal(automaton.symbol(target))) row.push_back(target);
  }
  std::sort(row.begin(), row.end(),
            [&](StateId a, StateId b) { return automaton.symbol(a) < automaton.symbol(b); });
  return row;
}

ConflictCounts::ConflictCounts(std::span<const LrConflict> conflicts) {
  for (const LrConflict& conflict : conflicts) {
    shift_reduce += conflict.shifts ? 1 : 0;
    reduce_reduce += conflict.rules.size() - 1;
  }
}

std::string ConflictCounts::text() const {
  if (reduce_reduce == 0)
    return shift_reduce == 0 ? "no conflicts" : counted(shift_reduce, "shift/reduce conflict");
  if (shift_reduce == 0) return counted(reduce_reduce, "reduce/reduce conflict");
  return formatted("{} shift/reduce and {} reduce/reduce conflicts", shift_reduce, reduce_reduce);
}

LrTable lr_table(const Grammar& grammar, Method method, const Limits& limits) {
  LrTable table{method};
  const LrRecipe& recipe = traits_of(method).lr;
  switch (recipe.states) {
    case LrStates::by_core:
      table.automaton = lr0_automaton(grammar, limits);
      table.lookaheads = lookaheads_of_cores(grammar, table.automaton, recipe.lookaheads);
      break;
    case LrStates::by_action:
      std::tie(table.automaton, table.lookaheads) = ielr_automaton(grammar, limits);
      break;
    case LrStates::by_lookahead:
      std::tie(table.automaton, table.lookaheads) = lr1_automaton(grammar, limits);
      break;
  }
  find_conflicts(grammar, table);
  if (grammar.settings().follows_yacc && !grammar.settings().keeps_unreachable_states)
    drop_unreachable_states(table);
  return table;
}

}  // namespace parsegen
