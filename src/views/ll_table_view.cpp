#include "views/ll_table_view.hpp"

#include <numeric>
#include <unordered_set>

#include "explain/conflict_text.hpp"
#include "grammar/notation.hpp"
#include "support/runs.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "views/grammar_view.hpp"
#include "views/problem_view.hpp"

namespace parsegen {
namespace {

template <class Visit>
void for_each_cell(const LlTable& table, SymbolId nonterminal, Visit visit) {
  for_each_run(table.rows[nonterminal], &LlEntry::token, visit);
}

void write_rules(JsonWriter& json, const Grammar& grammar, std::span<const LlEntry> cell) {
  json.array(cell, [&](const LlEntry& entry) { json.value(grammar.number(entry.rule)); });
}

Body synchronising_tokens(const LlTable& table, SymbolId nonterminal) {
  Body tokens = members(table.follow[nonterminal]);
  std::erase_if(tokens, [&](SymbolId token) { return !table.synchronises(nonterminal, token); });
  return tokens;
}

/// Small tables spell their rules out, as textbooks do, unless two in a cell would look the same.
bool spells_out_rules(const Grammar& grammar, const LlTable& table) {
  // Columns of a wide terminal.
  constexpr std::size_t widest = 100;
  constexpr std::size_t separator_width = std::string_view(" ; ").size();
  if (grammar.terminal_count() > widest) return false;
  std::vector<std::size_t> widths(grammar.terminal_count());
  for (const SymbolId nonterminal : grammar.nonterminals()) {
    for_each_cell(table, nonterminal, [&](std::span<const LlEntry> cell) {
      std::size_t width = 0;
      std::unordered_set<std::string> texts;
      for (const LlEntry& entry : cell) {
        const auto [text, is_new] = texts.insert(rule_text(grammar, entry.rule));
        width += is_new ? display_width(*text) + separator_width : widest;
      }
      widths[index(cell.front().token)] = std::max(widths[index(cell.front().token)], width);
    });
  }
  return std::accumulate(widths.begin(), widths.end(), std::size_t{0}) <= widest;
}

}  // namespace

void write_conflict(JsonWriter& json, const Grammar& grammar, const LlTable& table,
                    const LlConflict& conflict) {
  json.key("nonterminal").value(grammar.key(conflict.nonterminal));
  json.key("token").value(grammar.key(conflict.token));
  json.key("kind").value(name_of(conflict.kind));
  write_rules(json.key("rules"), grammar, table.cell(conflict.nonterminal, conflict.token));
}

void LlTableView::show(Document& document) const {
  document.heading(formatted("LL(1) table: {}", conflict_count_text(table.conflicts.size())));
  show_cells(document);
  show_conflicts(document, grammar, table, explanations);
}

void LlTableView::show_cells(Document& document) const {
  const bool spelt_out = spells_out_rules(grammar, table);
  const auto entry_text = [&](const LlEntry& entry) {
    return spelt_out ? rule_text(grammar, entry.rule) : std::to_string(grammar.number(entry.rule));
  };
  Table grid{TableKind::grid, {{"Nonterminal"}}, grammar.nonterminals().size()};
  for (const SymbolId token : grammar.terminals_and_end())
    grid.columns.push_back({symbol_text(grammar, token)});
  grid.row = [&](std::size_t which) {
    const SymbolId nonterminal = grammar.nonterminals()[which];
    Row row{{0, grammar.name(nonterminal)}};
    for_each_cell(table, nonterminal, [&](std::span<const LlEntry> cell) {
      row.push_back({index(cell.front().token) + 1});
      for (const LlEntry& entry : cell)
        row.back().add(spelt_out ? " ; " : "/", entry_text(entry), Reference::Kind::rule,
                       index(entry.rule));
    });
    for (const SymbolId token : with_synch ? synchronising_tokens(table, nonterminal) : Body{})
      row.push_back({index(token) + 1, "synch"});
    std::sort(row.begin(), row.end(),
              [](const Cell& a, const Cell& b) { return a.column < b.column; });
    return row;
  };
  grid.beside = rule_key(grammar, /*augmented=*/false);
  document.table(grid);
}

void LlTableView::write(JsonWriter& json) const {
  json.key("method").value(key_of(Method::ll1));
  json.key("table").object([&] {
    for (const SymbolId nonterminal : grammar.nonterminals()) {
      json.key(grammar.key(nonterminal)).object([&] {
        for_each_cell(table, nonterminal, [&](std::span<const LlEntry> cell) {
          write_rules(json.key(grammar.key(cell.front().token)), grammar, cell);
        });
      });
    }
  });
  json.key("conflicts").objects(table.conflicts, [&](const LlConflict& conflict) {
    write_conflict(json, grammar, table, conflict);
  });
  if (!with_synch) return;
  json.key("synch").object([&] {
    for (const SymbolId nonterminal : grammar.nonterminals())
      write_names(json.key(grammar.key(nonterminal)), grammar,
                  synchronising_tokens(table, nonterminal));
  });
}

}  // namespace parsegen
