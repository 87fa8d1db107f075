#include "render/states_view.hpp"

#include <unordered_map>

#include "grammar/notation.hpp"
#include "render/grammar_view.hpp"
#include "support/text.hpp"
#include "tables/lr1.hpp"

namespace parsegen {

StatesView::StatesView(const Grammar& grammar, const LrTable& table, const Limits& limits)
    : grammar_(grammar), table_(table), automaton_(table.automaton), closure_(grammar) {
  if (table.method >= Method::lalr) lookaheads_.emplace(grammar, automaton_);
  if (table.method != Method::lalr) return;
  constexpr std::uint64_t most_listed = 100'000;
  Limits bounded = limits;
  if (limits.states.value == Limits{}.states.value) bounded.states.value = most_listed;
  try {
    merged_ = merged_states(automaton_, lr_table(grammar, Method::lr1, bounded).automaton);
  } catch (const Failure&) {
    // The item sets are worth showing without them.
  }
}

std::vector<ItemId> StatesView::added_items(StateId state) const {
  closure_.compute(automaton_.kernel(state));
  return closure_.added_items();
}

Table StatesView::listing(StateId state) const {
  std::unordered_map<SymbolId, StateId> unshown;
  for (const StateId target : automaton_.targets[state])
    unshown[automaton_.symbol(target)] = target;
  std::vector<Row> rows;
  const auto add = [&](Items items, std::string_view part) {
    for (const ItemId item : items) {
      std::vector<std::string> texts{std::string(std::exchange(part, "")),
                                     item_text(grammar_, item)};
      if (lookaheads_) texts.push_back(set_text(grammar_, lookaheads_->of(state, item)));
      if (grammar_.is_accepting(item)) {
        texts.emplace_back("accept");
      } else if (const auto move = unshown.extract(grammar_.after_dot(item))) {
        texts.push_back(formatted("GOTO(I{}, {}) = I{}", index(state),
                                  symbol_text(grammar_, move.key()), index(move.mapped())));
      } else if (grammar_.after_dot(item) == none<SymbolId>) {
        texts.push_back(formatted("reduce by rule {}", index(grammar_.rule_of(item))));
      }
      rows.push_back(row_of(std::move(texts)));
    }
  };
  add(automaton_.kernel(state), "kernel ");
  add(added_items(state), "closure");
  Table table{TableKind::listing, {{"Part"}, {"Item"}, {"Move"}}};
  if (lookaheads_) table.columns.insert(table.columns.end() - 1, {"Lookaheads"});
  table.set_rows(std::move(rows));
  return table;
}

void StatesView::show(Document& document) const {
  document.heading("Augmented grammar");
  document.lines(numbered_rules(grammar_, /*augmented=*/true));
  document.heading(formatted("{} item sets: {}",
                             title_of(lookaheads_ ? table_.method : Method::lr0),
                             counted(automaton_.size(), "state")));
  if (table_.method == Method::lalr && !merged_)
    document.paragraph(
        "The merged LR(1) states are too many to list; a higher `--max-states` lists them.");
  for (const StateId state : automaton_.states.ids()) {
    std::string title = formatted("I{}", index(state));
    if (merged_) {
      const auto merged = (*merged_)[state];
      title +=
          formatted(" ({} {})", merged.size() == 1 ? "LR(1) state" : "merges LR(1) states",
                    join(merged, ", ", [](StateId one) { return std::to_string(index(one)); }));
    }
    document.heading(title);
    document.table(listing(state));
  }
}

void StatesView::write_items(JsonWriter& json, StateId state, Items items) const {
  json.objects(items, [&](ItemId item) {
    json.key("rule").value(index(grammar_.rule_of(item)));
    json.key("dot").value(grammar_.dot_of(item));
    if (lookaheads_)
      write_names(json.key("lookaheads"), grammar_, members(lookaheads_->of(state, item)));
  });
}

void StatesView::write(JsonWriter& json) const {
  json.key("method").value(key_of(table_.method));
  json.key("rules").objects(
      grammar_.is_already_augmented() ? grammar_.rules() : grammar_.all_rules(),
      [&](RuleId rule) { write_rule(json, grammar_, rule); });
  json.key("states").objects(automaton_.states.ids(), [&](StateId state) {
    write_items(json.key("kernel"), state, automaton_.kernel(state));
    write_items(json.key("closure"), state, added_items(state));
    if (merged_) write_numbers(json.key("merged"), (*merged_)[state]);
    json.key("goto").object([&] {
      for (const StateId target : automaton_.targets[state])
        json.key(grammar_.name(automaton_.symbol(target))).value(index(target));
    });
  });
}

}  // namespace parsegen
