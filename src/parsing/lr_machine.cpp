#include "parsing/lr_machine.hpp"

namespace parsegen {

LrMachine::LrMachine(const Grammar& grammar, LrTable table, const Limits& limits)
    : grammar_(grammar),
      table_(std::move(table)),
      limits_(limits),
      rows_(table_.automaton.size()) {}

void LrMachine::fill_row(StateId state) {
  const std::vector<StateId> gotos = table_.gotos(grammar_, state);
  std::vector<Cell>& row = rows_[index(state)];
  row.resize(gotos.empty() ? grammar_.terminal_count() + 1
                           : index(table_.automaton.symbol(gotos.back())) + 2);
  for (const Action& action : table_.actions(grammar_, state)) {
    Cell& first = row[index(action.token) + 1];
    const Move move = action.kind == ActionKind::shift    ? Move::shift
                      : action.kind == ActionKind::reduce ? Move::reduce
                                                          : Move::accept;
    if (first.move == Move::none) first = {move, action.operand};
  }
  for (const StateId target : gotos)
    row[index(table_.automaton.symbol(target)) + 1] = {Move::shift, index(target)};
}

}  // namespace parsegen
