#include "parsing/lr_machine.hpp"

namespace parsegen {

LrMachine::LrMachine(const Grammar& grammar, LrTable table, const Limits& limits)
    : grammar_(grammar),
      table_(std::move(table)),
      limits_(limits),
      rows_(table_.automaton.size()) {}

std::uint32_t LrMachine::row_of(StateId state) {
  if (rows_[state] != 0) return rows_[state];
  const std::vector<StateId> gotos = table_.gotos(grammar_, state);
  cells_.push_back({Move::none, index(state)});
  rows_[state] = index(cells_.size());
  cells_.resize(
      cells_.size() + 1 +
      (gotos.empty() ? grammar_.terminal_count() : column(table_.automaton.symbol(gotos.back()))));
  const std::span row = std::span(cells_).subspan(rows_[state]);
  for (const Action& action : table_.actions(grammar_, state)) {
    Cell& first = row[column(action.token)];
    if (first.move != Move::none) continue;
    if (action.kind == ActionKind::reduce) {
      const auto rule = id_at<RuleId>(action.operand);
      first = {Move::reduce, action.operand, index(grammar_.body(rule).size()),
               grammar_.head(rule)};
    } else {
      first = {action.kind == ActionKind::shift ? Move::shift : Move::accept, action.operand};
    }
  }
  for (const StateId target : gotos)
    row[column(table_.automaton.symbol(target))] = {Move::shift, index(target)};
  return rows_[state];
}

}  // namespace parsegen
