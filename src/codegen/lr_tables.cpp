#include <map>

#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "analysis/sets.hpp"
#include "codegen/lr_parser.hpp"
#include "codegen/row_packing.hpp"
#include "support/runs.hpp"
#include "tables/default_reductions.hpp"

namespace parsegen::codegen {
namespace {

/// Each state's exceptions to "shift if you can": sets of tokens, each with what to do on them.
class Choices {
 public:
  Choices(const Grammar& grammar, const LrTable& table)
      : grammar_(grammar),
        table_(table),
        numbers_(table.lookaheads.pool.size(), none<std::uint32_t>) {
    IdVector<StateId, bool> is_contested(table.automaton.size());
    for (const LrConflict& conflict : table.conflicts) is_contested[conflict.state] = true;
    for (const Settlement& settlement : table.settlements) is_contested[settlement.state] = true;
    for (const StateId state : is_contested.ids()) {
      if (is_contested[state] || table.automaton.accepts(state)) {
        add_cell_by_cell(state);
      } else {
        const std::span<const RuleId> reductions = table.automaton.reductions(state);
        for (std::size_t i = 0; i < reductions.size(); ++i)
          add(number_of(table.lookaheads.sets[state][i]), index(reductions[i]));
      }
      starts_.push_back(index(rules_.size()));
    }
  }

  void emit(Code& code, const SymbolNames& names) const {
    code.line(
        "inline constexpr unsigned accepts = {}, rejects = accepts + 1, shifts = accepts + 2;",
        accepts());
    code.array("choice_starts", starts_);
    code.array("choice_sets", sets_);
    code.array("choice_rules", rules_);
    std::vector<SparseSet> sets;
    sets.reserve(pool_.size());
    for (std::uint32_t set = 0; set < pool_.size(); ++set)
      sets.emplace_back(pool_[set].begin(), pool_[set].end());
    emit_token_sets(code, names, sets);
  }

 private:
  [[nodiscard]] std::uint32_t accepts() const { return index(grammar_.all_rules().size()); }

  std::uint32_t number_of(SetId tokens) {
    std::uint32_t& number = numbers_[tokens];
    if (number == none<std::uint32_t>) number = pool_.intern(table_.lookaheads.pool[tokens]).first;
    return number;
  }

  void add(std::uint32_t set, std::uint32_t rule) {
    sets_.push_back(set);
    rules_.push_back(rule);
  }

  void add_cell_by_cell(StateId state) {
    std::map<std::uint32_t, Body> tokens;
    const auto choose = [&](SymbolId token, std::uint32_t rule) { tokens[rule].push_back(token); };
    for_each_run(table_.actions(grammar_, state), &Action::token,
                 [&](std::span<const Action> cell) {
                   if (cell.front().kind == ActionKind::accept)
                     choose(cell.front().token, accepts());
                   if (cell.front().kind == ActionKind::reduce)
                     choose(cell.front().token, cell.front().operand);
                 });
    for (const Settlement& settlement : table_.settled_in(state)) {
      if (settlement.outcome == Outcome::error) choose(settlement.token, accepts() + 1);
    }
    for (const auto& [rule, chosen] : tokens) {
      for (const SymbolId token : chosen) builder_.add(word_of(token));
      add(pool_.intern(builder_.take()).first, rule);
    }
  }

  const Grammar& grammar_;
  const LrTable& table_;
  Interner<std::uint32_t, PlacedWord> pool_;
  /// The number in `pool_` of each of the table's sets that has one yet.
  IdVector<SetId, std::uint32_t> numbers_;
  UnionBuilder builder_;
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::uint32_t> sets_;
  std::vector<std::uint32_t> rules_;
};

void emit_targets(Code& code, const SymbolNames& names, const Automaton& automaton) {
  std::vector<std::uint32_t> symbols;
  for (const StateId state : automaton.states.ids()) {
    const SymbolId symbol = automaton.symbol(state);
    const bool is_in_no_input = symbol == none<SymbolId> || names.number(symbol) == names.unknown();
    symbols.push_back(is_in_no_input ? names.count() : names.number(symbol));
  }
  Interner<std::uint32_t, StateId> rows;
  Jagged<std::uint32_t, std::uint32_t> columns;
  IdVector<ListId, std::uint32_t> row_of;
  for (const ListId list : automaton.targets.lists.ids()) {
    const std::span<const StateId> targets = automaton.targets.lists[list];
    // Only start selectors share a column, and no parse takes them.
    const bool selects_start = !targets.empty() && symbols[index(targets.front())] == names.count();
    const auto [row, is_new] = rows.intern(targets.first(selects_start ? 0 : targets.size()));
    row_of.add(row);
    if (!is_new) continue;
    for (const StateId target : rows[row]) columns.push(symbols[index(target)]);
    columns.end_row();
  }
  const std::vector<std::uint32_t> starts = pack_rows(columns);
  std::vector<std::uint32_t> packed(*std::max_element(starts.begin(), starts.end()) +
                                    names.count());
  for (const std::uint32_t row : columns.ids()) {
    for (const StateId target : rows[row])
      packed[starts[row] + symbols[index(target)]] = index(target);
  }
  std::vector<std::uint32_t> row_starts;
  for (const TargetLists::Parts& parts : automaton.targets.parts) {
    for (const ListId list : parts) row_starts.push_back(starts[row_of[list]]);
  }
  code.array("state_symbols", symbols);
  code.array("row_starts", row_starts);
  code.array("packed_targets", packed, "State");
}

/// For each state, a rule or `rejects`. Only recovery reads it.
void emit_default_rules(Code& code, const Grammar& grammar, const LrTable& table) {
  const std::uint32_t rejects = index(grammar.all_rules().size()) + 1;
  std::vector<std::uint32_t> rules;
  if (has_error_column(grammar)) {
    for (const StateId state : table.automaton.states.ids()) {
      const RuleId rule = table.automaton.reductions(state).empty()
                              ? none<RuleId>
                              : default_reduction(grammar, table.actions(grammar, state));
      rules.push_back(rule == none<RuleId> ? rejects : index(rule));
    }
  }
  code.array("default_rules", rules);
}

}  // namespace

bool may_loop(const Grammar& grammar) {
  const SymbolFlags nullable = nullable_symbols(grammar);
  if (repeats_end_marker(grammar) || !Recursion::cyclic(grammar, nullable).groups().empty())
    return true;
  const Recursion recursion = Recursion::left(grammar, nullable);
  for (const RuleId rule : grammar.rules()) {
    const Symbols corners = left_corners(grammar.body(rule), nullable);
    for (std::size_t i = 1; i < corners.size(); ++i) {
      if (recursion.together(grammar.head(rule), corners[i])) return true;
    }
  }
  return false;
}

void emit_lr_tables(Code& code, const SymbolNames& names, const LrTable& table) {
  const Grammar& grammar = names.grammar;
  bool pushes_without_consuming = false;
  for (const RuleId rule : grammar.rules()) {
    pushes_without_consuming = pushes_without_consuming || grammar.body(rule).empty() ||
                               contains(grammar.body(rule), grammar.end_marker());
  }
  code.line("\nusing State = {};", unsigned_type_for(table.automaton.size()));
  code.line("inline constexpr State first_state = {};",
            index(entry_state(grammar, table.automaton)));
  code.line("inline constexpr bool has_empty_rules = {};", pushes_without_consuming);
  code.line("inline constexpr bool may_loop = {};", may_loop(grammar));
  code.line("inline constexpr unsigned written_start_rule = {};",
            grammar.is_already_augmented() ? index(grammar.start_rules().front()) : 0);
  emit_targets(code, names, table.automaton);
  Choices(grammar, table).emit(code, names);
  emit_default_rules(code, grammar, table);
}

}  // namespace parsegen::codegen
