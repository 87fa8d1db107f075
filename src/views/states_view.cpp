#include "views/states_view.hpp"

#include <unordered_map>

#include "grammar/notation.hpp"
#include "support/text.hpp"
#include "tables/lr1.hpp"
#include "views/automaton_picture.hpp"
#include "views/grammar_view.hpp"

namespace parsegen {
namespace {

/// Whether each of its states stands for all the canonical LR(1) states with the same core.
bool merges_states(Method method) {
  return has_item_lookaheads(method) && traits_of(method).lr.states == LrStates::by_core;
}

}  // namespace

StatesView::StatesView(const Grammar& grammar, const LrTable& table, const Limits& limits)
    : grammar_(grammar),
      table_(table),
      automaton_(table.automaton),
      limits_(limits),
      closure_(grammar) {
  if (has_item_lookaheads(table.method)) lookaheads_.emplace(grammar, automaton_);
}

std::optional<Jagged<StateId, StateId>> StatesView::merges() const {
  if (!merges_states(table_.method)) return std::nullopt;
  // Canonical LR(1) is built only for this aside, so it gets a tenth of the usual limit.
  constexpr std::uint64_t most_listed = 100'000;
  Limits bounded = limits_;
  if (limits_.states.value == Limits{}.states.value) bounded.states.value = most_listed;
  try {
    return merged_states(automaton_, lr_table(grammar_, Method::lr1, bounded).automaton);
  } catch (const Failure&) {
    // The item sets are worth showing without them.
    return std::nullopt;
  }
}

std::string StatesView::item_line(StateId state, ItemId item) const {
  return item_text(grammar_, item) +
         (lookaheads_ ? "  " + set_text(grammar_, lookaheads_->of(state, item)) : "");
}

Picture StatesView::picture() const {
  // A guess on the high side, since an item may carry lookaheads.
  constexpr std::size_t symbols_per_line = 10;
  StepCounter size(limits_.output, "the picture of the automaton");
  for (const StateId state : automaton_.states.ids())
    size.add(symbols_per_line * (1 + added_items(state).size()));
  Picture picture = automaton_outline(grammar_, table_);
  const auto notes = conflict_notes(grammar_, table_);
  for (const StateId state : automaton_.states.ids()) {
    Picture::Vertex& vertex = picture.vertices[index(state)];
    vertex.title.insert(0, "I");
    vertex.shape = Picture::Shape::box;
    for (const ItemId item : automaton_.kernel(state))
      vertex.lines.push_back(item_line(state, item));
    for (const ItemId item : added_items(state))
      vertex.lines.push_back("  " + item_line(state, item));
    if (vertex.marked) vertex.lines.push_back(notes[state]);
  }
  return picture;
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
        texts.push_back(formatted("reduce by rule {}", grammar_.number(grammar_.rule_of(item))));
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
  const auto merged_by_state = merges();
  document.heading("Augmented grammar");
  document.lines(numbered_rules(grammar_, /*augmented=*/true));
  document.heading(formatted("{} item sets: {}",
                             title_of(lookaheads_ ? table_.method : Method::lr0),
                             counted(automaton_.size(), "state")));
  if (merges_states(table_.method) && !merged_by_state)
    document.paragraph(
        "The merged LR(1) states are too many to list; a higher `--max-states` lists them.");
  for (const StateId state : automaton_.states.ids()) {
    std::string title = formatted("I{}", index(state));
    if (merged_by_state) {
      const auto merged = (*merged_by_state)[state];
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
    json.key("rule").value(grammar_.number(grammar_.rule_of(item)));
    json.key("dot").value(grammar_.dot_of(item));
    if (lookaheads_)
      write_names(json.key("lookaheads"), grammar_, members(lookaheads_->of(state, item)));
  });
}

void StatesView::write(JsonWriter& json) const {
  const auto merged_by_state = merges();
  json.key("method").value(key_of(table_.method));
  json.key("rules").objects(
      grammar_.is_already_augmented() ? grammar_.rules() : grammar_.all_rules(),
      [&](RuleId rule) { write_rule(json, grammar_, rule); });
  json.key("states").objects(automaton_.states.ids(), [&](StateId state) {
    write_items(json.key("kernel"), state, automaton_.kernel(state));
    write_items(json.key("closure"), state, added_items(state));
    if (merged_by_state) write_numbers(json.key("merged"), (*merged_by_state)[state]);
    json.key("goto").object([&] {
      for (const StateId target : automaton_.targets[state])
        json.key(grammar_.key(automaton_.symbol(target))).value(index(target));
    });
  });
}

}  // namespace parsegen
