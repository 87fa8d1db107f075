#include "views/nfa_view.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"
#include "views/grammar_view.hpp"

namespace parsegen {
namespace {

template <class Range>
std::string numbers_text(const Range& numbers) {
  return join(numbers, ", ", [](std::uint32_t number) { return std::to_string(number); });
}

}  // namespace

NfaView::NfaView(const Grammar& grammar, const Automaton& automaton, const Limits& limits)
    : grammar_(grammar),
      automaton_(automaton),
      numbers_(grammar.item_count(), none<std::uint32_t>) {
  StepCounter size(limits.output, "the item NFA");
  Closure closure(grammar);
  for (const StateId state : automaton.states.ids()) {
    closure.compute(automaton.kernel(state));
    for (const ItemId item : automaton.kernel(state)) subsets_.push(index(item));
    for (const ItemId item : closure.added_items()) subsets_.push(index(item));
    size.add(subsets_[subsets_.end_row()].size());
  }
  for (const std::uint32_t item : subsets_.values()) numbers_[id_at<ItemId>(item)] = 0;
  for (const ItemId item : numbers_.ids()) {
    if (numbers_[item] == none<std::uint32_t>) continue;
    numbers_[item] = index(items_.size());
    items_.push_back(item);
    size.add(empty_moves(item).size());
  }
  for (std::uint32_t& item : subsets_.values()) item = numbers_[id_at<ItemId>(item)];
  for (const StateId state : subsets_.ids())
    std::sort(subsets_[state].begin(), subsets_[state].end());
}

std::uint32_t NfaView::move(ItemId item) const {
  return grammar_.after_dot(item) == none<SymbolId> ? none<std::uint32_t>
                                                    : numbers_[offset(item, 1)];
}

std::vector<std::uint32_t> NfaView::empty_moves(ItemId item) const {
  std::vector<std::uint32_t> targets;
  if (!grammar_.is_nonterminal(grammar_.after_dot(item))) return targets;
  for (const RuleId rule : grammar_.rules_of(grammar_.after_dot(item)))
    targets.push_back(numbers_[grammar_.first_item(rule)]);
  return targets;
}

void NfaView::show(Document& document) const {
  document.heading("Item NFA: " + counted(items_.size(), "state"));
  document.table(
      {.columns = {{"NFA state", "", true}, {"Item"}, {"On"}, {"To", "", true}, {"ε-moves"}},
       .row_count = items_.size(),
       .row = [&](std::size_t which) {
         const ItemId item = items_[which];
         const bool moves = move(item) != none<std::uint32_t>;
         return row_of({std::to_string(which), item_text(grammar_, item),
                        moves ? symbol_text(grammar_, grammar_.after_dot(item)) : "",
                        moves ? std::to_string(move(item)) : "", numbers_text(empty_moves(item))});
       }});
  document.heading("Subset construction: " + counted(automaton_.size(), "state"));
  document.table({.columns = {{"DFA state"}, {"NFA states"}, {"Moves"}},
                  .row_count = automaton_.size(),
                  .row = [&](std::size_t which) {
                    const auto state = id_at<StateId>(which);
                    return row_of(
                        {formatted("I{}", which), "{ " + numbers_text(subsets_[state]) + " }",
                         join(automaton_.targets[state], ", ", [&](StateId target) {
                           return formatted("{} → I{}",
                                            symbol_text(grammar_, automaton_.symbol(target)),
                                            index(target));
                         })});
                  }});
}

void NfaView::write(JsonWriter& json) const {
  json.key("nfa").objects(items_, [&](ItemId item) {
    json.key("rule").value(grammar_.number(grammar_.rule_of(item)));
    json.key("dot").value(grammar_.dot_of(item));
    json.key("goto").object([&] {
      if (move(item) != none<std::uint32_t>)
        json.key(grammar_.key(grammar_.after_dot(item))).value(move(item));
    });
    write_numbers(json.key("epsilon"), empty_moves(item));
  });
  json.key("subsets").array(subsets_.ids(),
                            [&](StateId state) { write_numbers(json, subsets_[state]); });
}

Picture NfaView::picture() const {
  Picture picture;
  for (const ItemId item : items_) {
    const std::size_t number = numbers_[item];
    picture.vertices.push_back({formatted("{}: {}", number, item_text(grammar_, item)),
                                {},
                                Picture::Shape::box,
                                grammar_.is_accepting(item)});
    if (move(item) != none<std::uint32_t>)
      picture.arrows.push_back(
          {number, move(item), symbol_text(grammar_, grammar_.after_dot(item))});
    for (const std::uint32_t target : empty_moves(item))
      picture.arrows.push_back({number, target, "ε", /*dashed=*/true});
  }
  return picture;
}

}  // namespace parsegen
