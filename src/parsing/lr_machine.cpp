#include "parsing/lr_machine.hpp"

#include "tables/default_reductions.hpp"

namespace parsegen {
namespace {

/// The budget grows with the automaton. The factor leaves every row of PostgreSQL's dense, and the
/// least budget, 4 MB, every row of a small grammar's.
std::size_t dense_cell_budget(const TargetLists& targets) {
  constexpr std::size_t least = std::size_t{1} << 18;
  constexpr std::size_t cells_per_transition = 32;
  std::size_t transitions = 0;
  for (const TargetLists::Parts& parts : targets.parts) {
    for (const ListId list : parts) transitions += targets.lists[list].size();
  }
  // 256 MB, for automata whose states share long lists.
  constexpr std::size_t most = std::size_t{1} << 24;
  return std::clamp(cells_per_transition * transitions, least, most);
}

template <class Id>
std::uint64_t cell_key(Id row, SymbolId symbol) {
  return std::uint64_t{index(row)} << 32 | index(symbol);
}

}  // namespace

LrMachine::LrMachine(const Grammar& grammar, LrTable table, const Limits& limits)
    : grammar_(grammar),
      table_(std::move(table)),
      limits_(limits),
      rows_(table_.automaton.size()),
      most_dense_cells_(dense_cell_budget(table_.automaton.targets)) {}

LrMachine::Cell LrMachine::reduction_by(RuleId rule) const {
  return {Move::reduce, index(rule), index(grammar_.body(rule).size()), grammar_.head(rule)};
}

std::uint32_t LrMachine::row_of(StateId state) {
  if (rows_[state] != 0) return rows_[state];
  if (cells_.size() > most_dense_cells_) return rows_[state] = add_hollow_row(state);
  const std::vector<StateId> gotos = table_.gotos(grammar_, state);
  const std::vector<Action> actions = table_.actions(grammar_, state);
  cells_.push_back(default_among(actions));
  cells_.push_back({Move::none, index(state)});
  rows_[state] = index(cells_.size());
  cells_.resize(
      cells_.size() + 1 +
      (gotos.empty() ? grammar_.terminal_count() : column(table_.automaton.symbol(gotos.back()))));
  const std::span row = std::span(cells_).subspan(rows_[state]);
  for (const Action& action : actions) {
    Cell& first = row[column(action.token)];
    if (first.move == Move::none) first = cell_for(action);
  }
  for (const Settlement& settlement : table_.settled_in(state)) {
    if (settlement.outcome == Outcome::error) row[column(settlement.token)] = {Move::refuse};
  }
  for (const StateId target : gotos)
    row[column(table_.automaton.symbol(target))] = {Move::shift, index(target)};
  return rows_[state];
}

LrMachine::Cell LrMachine::cell_for(const Action& action) const {
  if (action.kind != ActionKind::reduce)
    return {action.kind == ActionKind::shift ? Move::shift : Move::accept, action.operand};
  return reduction_by(id_at<RuleId>(action.operand));
}

LrMachine::Cell LrMachine::default_among(std::span<const Action> actions) const {
  const RuleId usual =
      has_error_column(grammar_) ? default_reduction(grammar_, actions) : none<RuleId>;
  return usual == none<RuleId> ? Cell{} : reduction_by(usual);
}

/// Each hollow row starts one cell after the last. The cells that hold their states count as empty.
std::uint32_t LrMachine::add_hollow_row(StateId state) {
  const std::size_t width = grammar_.symbol_count() + 1;
  if (first_hollow_row_ == none<std::uint32_t>) {
    first_hollow_row_ = index(cells_.size() + state_cell);
    cells_.resize(cells_.size() + width);
  }
  cells_.emplace_back();
  const std::uint32_t row = index(cells_.size() - width);
  cells_[row - state_cell].operand = index(state);
  const Automaton& automaton = table_.automaton;
  for (const ListId list : automaton.targets.parts[state]) {
    for (const StateId target : automaton.targets.lists[list]) {
      const bool is_new =
          hollow_targets_.emplace(cell_key(list, automaton.symbol(target)), target).second;
      // Another state shares the list.
      if (!is_new) break;
    }
  }
  return row;
}

StateId LrMachine::target_from_hollow(StateId state, SymbolId symbol) const {
  for (const ListId list : table_.automaton.targets.parts[state]) {
    const auto found = hollow_targets_.find(cell_key(list, symbol));
    if (found != hollow_targets_.end()) return found->second;
  }
  return none<StateId>;
}

LrMachine::Cell& LrMachine::cell_at(std::uint32_t row, SymbolId symbol) {
  if (row < first_hollow_row_ || symbol == none<SymbolId>) return cells_[row + column(symbol)];
  const auto [entry, is_new] = hollow_cells_.try_emplace(cell_key(row, symbol));
  if (is_new) entry->second = cell_from_table(state_of(row), symbol);
  return entry->second;
}

LrMachine::Cell LrMachine::cell_from_table(StateId state, SymbolId symbol) const {
  const StateId target = target_from_hollow(state, symbol);
  if (!grammar_.is_terminal(symbol))
    return target == none<StateId> ? Cell{} : Cell{Move::shift, index(target)};
  for (const Settlement& settlement : table_.settled_in(state)) {
    if (settlement.token == symbol && settlement.outcome == Outcome::error) return {Move::refuse};
  }
  const std::vector<Action> actions = table_.cell(grammar_, state, symbol, target);
  return actions.empty() ? Cell{} : cell_for(actions.front());
}

LrMachine::Cell LrMachine::default_at(std::uint32_t row) {
  if (row < first_hollow_row_) return cells_[row - default_cell];
  const auto [entry, is_new] = hollow_cells_.try_emplace(cell_key(row, none<SymbolId>));
  if (is_new) entry->second = default_among(table_.actions(grammar_, state_of(row)));
  return entry->second;
}

LrMachine::Cell LrMachine::linked(std::uint32_t row, SymbolId symbol) {
  // Laying out a row moves the cells, so this one is found again afterwards.
  const std::uint32_t target_row = row_of(id_at<StateId>(cell_at(row, symbol).operand));
  Cell& cell = cell_at(row, symbol);
  cell.extent = target_row;
  return cell;
}

}  // namespace parsegen
