#include "parsing/lr_machine.hpp"

#include "tables/default_reductions.hpp"

namespace parsegen {

LrMachine::LrMachine(const Grammar& grammar, LrTable table, const Limits& limits)
    : grammar_(grammar),
      table_(std::move(table)),
      limits_(limits),
      rows_(table_.automaton.size()) {}

LrMachine::Cell LrMachine::reduction_by(RuleId rule) const {
  return {Move::reduce, index(rule), index(grammar_.body(rule).size()), grammar_.head(rule)};
}

std::uint32_t LrMachine::row_of(StateId state) {
  if (rows_[state] != 0) return rows_[state];
  const std::vector<StateId> gotos = table_.gotos(grammar_, state);
  const std::vector<Action> actions = table_.actions(grammar_, state);
  const RuleId usual =
      has_error_column(grammar_) ? default_reduction(grammar_, actions) : none<RuleId>;
  cells_.push_back(usual == none<RuleId> ? Cell{} : reduction_by(usual));
  cells_.push_back({Move::none, index(state)});
  rows_[state] = index(cells_.size());
  cells_.resize(
      cells_.size() + 1 +
      (gotos.empty() ? grammar_.terminal_count() : column(table_.automaton.symbol(gotos.back()))));
  const std::span row = std::span(cells_).subspan(rows_[state]);
  for (const Action& action : actions) {
    Cell& first = row[column(action.token)];
    if (first.move != Move::none) continue;
    if (action.kind == ActionKind::reduce) {
      first = reduction_by(id_at<RuleId>(action.operand));
    } else {
      first = {action.kind == ActionKind::shift ? Move::shift : Move::accept, action.operand};
    }
  }
  for (const Settlement& settlement : table_.settled_in(state)) {
    if (settlement.outcome == Outcome::error) row[column(settlement.token)] = {Move::refuse};
  }
  for (const StateId target : gotos)
    row[column(table_.automaton.symbol(target))] = {Move::shift, index(target)};
  return rows_[state];
}

}  // namespace parsegen
