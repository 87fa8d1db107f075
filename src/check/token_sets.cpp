#include "check/token_sets.hpp"

#include <map>
#include <set>

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// For each item, which set of tokens Lemon sees after its dot. The rules made from one written
/// rule are neighbours and share its place.
IdVector<ItemId, std::size_t> token_sets_of(const Grammar& grammar) {
  IdVector<ItemId, std::size_t> numbers(grammar.item_count());
  std::map<Body, std::size_t> known;
  const IdRange<RuleId> rules = grammar.rules();
  for (std::size_t first = 0, end = 0; first < rules.size(); first = end) {
    const std::uint32_t place = grammar.notes(rules[first]).place.begin;
    while (end < rules.size() && grammar.notes(rules[end]).place.begin == place &&
           grammar.body(rules[end]).size() == grammar.body(rules[first]).size())
      ++end;
    for (std::size_t dot = 0; dot < grammar.body(rules[first]).size(); ++dot) {
      Body members;
      std::set<SymbolId> seen;
      for (std::size_t i = first; i < end; ++i) {
        const SymbolId symbol = grammar.body(rules[i])[dot];
        if (seen.insert(symbol).second) members.push_back(symbol);
      }
      const std::size_t number = known.try_emplace(std::move(members), known.size()).first->second;
      for (std::size_t i = first; i < end; ++i)
        numbers[offset(grammar.first_item(rules[i]), dot)] = number;
    }
  }
  return numbers;
}

}  // namespace

void lint_token_sets(const Grammar& grammar, const Automaton& automaton, Diagnostics& diagnostics) {
  const IdVector<ItemId, std::size_t> sets = token_sets_of(grammar);
  std::set<std::uint32_t> reported;
  // A state's kernel is the items that have just shifted its symbol.
  for (const StateId state : automaton.states.ids()) {
    const SymbolId token = automaton.symbol(state);
    if (!grammar.is_terminal(token)) continue;
    const ItemId first = item_before(automaton.kernel(state).front());
    for (const ItemId item : automaton.kernel(state)) {
      const Span place = grammar.notes(grammar.rule_of(item)).place;
      if (sets[item_before(item)] == sets[first] || !reported.insert(place.begin).second) continue;
      diagnostics.warning(
          "shift-shift", place,
          formatted("Lemon finds a shift/shift conflict on {} between this rule and {}, which has "
                    "it in another set of tokens",
                    symbol_code(grammar, token), rule_reference(grammar, grammar.rule_of(first))),
          "write a rule for each token, or use the same set in both rules");
    }
  }
}

}  // namespace parsegen
