#include "tables/conflicts.hpp"

namespace parsegen {
namespace {

class ConflictFinder {
 public:
  ConflictFinder(const Grammar& grammar, LrTable& table)
      : grammar_(grammar),
        table_(table),
        automaton_(table.automaton),
        shifts_of_list_(automaton_.targets.lists.size(), none<SetId>),
        shifts_(grammar.empty_terminal_set()),
        taken_(shifts_),
        contested_(shifts_) {}

  void examine(StateId state, bool settles) {
    const std::span<const RuleId> rules = automaton_.reductions(state);
    const bool only_reduces = automaton_.targets[state].empty() && !automaton_.accepts(state);
    if (rules.empty() || (rules.size() == 1 && only_reduces)) return;
    clear(shifts_);
    if (automaton_.accepts(state)) insert(shifts_, grammar_.end_marker());
    for (const ListId list : automaton_.targets.parts[state]) unite(shifts_, shifted_tokens(list));
    if (lookaheads_.size() < rules.size()) lookaheads_.resize(rules.size(), shifts_);
    for (std::size_t i = 0; i < rules.size(); ++i) {
      assign(lookaheads_[i], table_.lookaheads.of(state, i));
      if (settles) settle(state, rules[i], lookaheads_[i]);
    }
    record_conflicts(state, rules);
  }

 private:
  Bits shifted_tokens(ListId list) {
    SetId& known = shifts_of_list_[list];
    if (known == none<SetId>) {
      clear(taken_);
      for (const StateId target : automaton_.targets.lists[list]) {
        if (grammar_.is_terminal(automaton_.symbol(target)))
          insert(taken_, automaton_.symbol(target));
      }
      known = shift_sets_.intern(taken_).first;
    }
    return shift_sets_[known];
  }

  void settle(StateId state, RuleId rule, MutableBits lookahead) {
    const Precedence precedence = grammar_.precedence(rule);
    if (!precedence) return;
    assign(contested_, lookahead);
    intersect(contested_, shifts_);
    for_each_member(contested_, [&](SymbolId token) {
      const auto outcome = compare_precedence(precedence, grammar_.symbol(token).precedence);
      if (!outcome) return;
      if (*outcome != Outcome::shift) exclude(shifts_, token);
      if (*outcome != Outcome::reduce) exclude(lookahead, token);
      table_.settlements.push_back({state, token, rule, *outcome});
    });
  }

  void record_conflicts(StateId state, std::span<const RuleId> rules) {
    assign(taken_, shifts_);
    clear(contested_);
    for (std::size_t i = 0; i < rules.size(); ++i) {
      for (std::size_t word = 0; word < taken_.size(); ++word)
        contested_[word] |= taken_[word] & lookaheads_[i][word];
      unite(taken_, lookaheads_[i]);
    }
    for_each_member(contested_, [&](SymbolId token) {
      LrConflict conflict{state, token, has(shifts_, token)};
      for (std::size_t i = 0; i < rules.size(); ++i) {
        if (has(lookaheads_[i], token)) conflict.rules.push_back(rules[i]);
      }
      table_.conflicts.push_back(std::move(conflict));
    });
  }

  const Grammar& grammar_;
  LrTable& table_;
  const Automaton& automaton_;
  SetPool shift_sets_;
  IdVector<ListId, SetId> shifts_of_list_;
  BitSet shifts_;
  BitSet taken_;
  BitSet contested_;
  std::vector<BitSet> lookaheads_;
};

}  // namespace

std::optional<Outcome> compare_precedence(Precedence rule, Precedence token) {
  if (!rule || !token) return std::nullopt;
  if (rule.level != token.level) return rule.level > token.level ? Outcome::reduce : Outcome::shift;
  switch (token.associativity) {
    case Associativity::left: return Outcome::reduce;
    case Associativity::right: return Outcome::shift;
    case Associativity::nonassoc: return Outcome::error;
    case Associativity::unspecified: break;
  }
  return std::nullopt;
}

void find_conflicts(const Grammar& grammar, LrTable& table, bool settles) {
  ConflictFinder finder(grammar, table);
  for (const StateId state : table.automaton.states.ids()) finder.examine(state, settles);
}

}  // namespace parsegen
