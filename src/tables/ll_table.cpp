#include "tables/ll_table.hpp"

#include "analysis/recursion.hpp"
#include "support/runs.hpp"

namespace parsegen {
namespace {

std::vector<LlEntry> row_of(const Grammar& grammar, SymbolId nonterminal, const FirstSets& sets,
                            const TerminalSets& follow) {
  std::vector<LlEntry> row;
  SparseSet first;
  for (const RuleId rule : grammar.rules_of(nonterminal)) {
    first.clear();
    add_first(first, grammar.body(rule), grammar, sets);
    for_each_member(predict_set(grammar, rule, sets, follow), [&](SymbolId token) {
      row.push_back({token, rule, has(first, token)});
    });
  }
  std::stable_sort(row.begin(), row.end(),
                   [](const LlEntry& a, const LlEntry& b) { return a.token < b.token; });
  return row;
}

LlConflictKind kind_of(std::span<const LlEntry> cell, const Recursion& recursion) {
  if (std::any_of(cell.begin(), cell.end(),
                  [&](const LlEntry& entry) { return recursion.involves(entry.rule); })) {
    return LlConflictKind::left_recursion;
  }
  // Where no rule consumes the token, the FIRST sets share ε.
  const auto consuming =
      std::count_if(cell.begin(), cell.end(), [](const LlEntry& entry) { return entry.consumes; });
  return consuming == 1 ? LlConflictKind::first_follow : LlConflictKind::first_first;
}

}  // namespace

std::string_view name_of(LlConflictKind kind) {
  constexpr std::string_view names[] = {"FIRST/FIRST", "FIRST/FOLLOW", "left recursion"};
  return names[static_cast<int>(kind)];
}

std::span<const LlEntry> LlTable::cell(SymbolId nonterminal, SymbolId token) const {
  const std::span<const LlEntry> row = rows[nonterminal];
  const auto [first, last] =
      std::equal_range(row.begin(), row.end(), LlEntry{token},
                       [](const LlEntry& a, const LlEntry& b) { return a.token < b.token; });
  return {first, last};
}

RuleId LlTable::choice(SymbolId nonterminal, SymbolId token) const {
  const std::span<const LlEntry> entries = cell(nonterminal, token);
  for (const LlEntry& entry : entries) {
    if (entry.consumes) return entry.rule;
  }
  return entries.empty() ? none<RuleId> : entries.front().rule;
}

LlTable ll_table(const Grammar& grammar) {
  const FirstSets sets = first_sets(grammar);
  const Recursion recursion = Recursion::left(grammar, sets.nullable);
  LlTable table{follow_sets(grammar, sets)};
  for (const SymbolId symbol : sets.nullable.ids()) {
    if (!grammar.nonterminals().contains(symbol)) {
      table.rows.end_row();
      continue;
    }
    table.rows.add_row(row_of(grammar, symbol, sets, table.follow));
    for_each_run(table.rows[symbol], &LlEntry::token, [&](std::span<const LlEntry> cell) {
      if (cell.size() > 1)
        table.conflicts.push_back({symbol, cell.front().token, kind_of(cell, recursion)});
    });
  }
  return table;
}

bool is_ll1(const Grammar& grammar) {
  const FirstSets sets = first_sets(grammar);
  const TerminalSets follow = follow_sets(grammar, sets);
  UnionBuilder predicted;
  for (const SymbolId nonterminal : grammar.nonterminals()) {
    predicted.clear();
    for (const RuleId rule : grammar.rules_of(nonterminal)) {
      for (const PlacedWord& word : predict_set(grammar, rule, sets, follow)) {
        if ((predicted.word_at(word.place) & word.bits) != 0) return false;
        predicted.add(word);
      }
    }
  }
  return true;
}

}  // namespace parsegen
