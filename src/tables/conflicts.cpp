#include "tables/conflicts.hpp"

#include "support/runs.hpp"
#include "tables/other_rankings.hpp"

namespace parsegen {
namespace {

class ConflictFinder {
 public:
  ConflictFinder(const Grammar& grammar, LrTable& table)
      : grammar_(grammar),
        table_(table),
        automaton_(table.automaton),
        shifts_of_list_(automaton_.targets.lists.size(), none<SetId>),
        still_shifts_(grammar.terminal_count()) {}

  void examine(StateId state, bool settles) {
    const std::span<const RuleId> rules = automaton_.reductions(state);
    const bool only_reduces = automaton_.targets[state].empty() && !automaton_.accepts(state);
    if (rules.empty() || (rules.size() == 1 && only_reduces)) return;
    list_shifts(state);
    const std::size_t shift_sets = sets_.size();
    for (std::size_t i = 0; i < rules.size(); ++i) sets_.push_back(table_.lookaheads.of(state, i));
    const SparseBits contested = tokens_in_several_sets();
    if (contested.empty()) return;

    for_each_member(contested, [&](SymbolId token) { still_shifts_[token] = 0; });
    for (std::size_t i = 0; i < shift_sets; ++i)
      for_each_common_member(contested, sets_[i],
                             [&](SymbolId token) { still_shifts_[token] = 1; });
    claims_.clear();
    const bool settles_by_rule = settles && grammar_.settings().ranking == Ranking::yacc;
    for (std::size_t i = 0; i < rules.size(); ++i) {
      for_each_common_member(contested, sets_[shift_sets + i], [&](SymbolId token) {
        if (!settles_by_rule || survives_precedence(state, rules[i], token))
          claims_.push_back({token, rules[i]});
      });
    }
    record_conflicts(state, settles && !settles_by_rule);
  }

 private:
  /// A reduction that is still in a contested cell.
  struct Claim {
    SymbolId token;
    RuleId rule;
  };

  void list_shifts(StateId state) {
    const TargetLists::Parts& parts = automaton_.targets.parts[state];
    for (const ListId list : parts) {
      if (shifts_of_list_[list] == none<SetId>) shifts_of_list_[list] = shifted_tokens(list);
    }
    sets_.clear();
    for (const ListId list : parts) sets_.push_back(shift_sets_[shifts_of_list_[list]]);
    if (automaton_.accepts(state)) sets_.emplace_back(end_marker_);
  }

  SetId shifted_tokens(ListId list) {
    for (const StateId target : automaton_.targets.lists[list]) {
      if (grammar_.is_terminal(automaton_.symbol(target)))
        seen_.add(word_of(automaton_.symbol(target)));
    }
    return shift_sets_.intern(seen_.take());
  }

  /// The largest set is only looked into, since thousands of states may share it.
  SparseBits tokens_in_several_sets() {
    const auto largest = std::max_element(
        sets_.begin(), sets_.end(), [](SparseBits a, SparseBits b) { return a.size() < b.size(); });
    for (auto set = sets_.begin(); set != sets_.end(); ++set) {
      if (set == largest) continue;
      for (const PlacedWord& word : *set) {
        const Word elsewhere = seen_.word_at(word.place) | word_at(*largest, word.place);
        contested_.add(PlacedWord{word.place, word.bits & elsewhere});
        seen_.add(word);
      }
    }
    seen_.clear();
    return contested_.take();
  }

  /// Sets the reduction against the shift, if that is still there, and records what was decided.
  bool survives_precedence(StateId state, RuleId rule, SymbolId token) {
    if (still_shifts_[token] == 0) return true;
    const auto outcome =
        compare_precedence(grammar_.precedence(rule), grammar_.symbol(token).precedence);
    if (!outcome) return true;
    if (*outcome != Outcome::shift) still_shifts_[token] = 0;
    table_.settlements.push_back({state, token, rule, *outcome});
    return *outcome == Outcome::reduce;
  }

  void record_conflicts(StateId state, bool settles_by_cell) {
    const auto in_order = [](const Claim& a, const Claim& b) { return a.token < b.token; };
    if (!std::is_sorted(claims_.begin(), claims_.end(), in_order))
      std::stable_sort(claims_.begin(), claims_.end(), in_order);
    for_each_run(claims_, &Claim::token, [&](std::span<const Claim> cell) {
      LrConflict conflict{state, cell.front().token, still_shifts_[cell.front().token] != 0};
      if (cell.size() == 1 && !conflict.shifts) return;
      for (const Claim& claim : cell) conflict.rules.push_back(claim.rule);
      if (settles_by_cell) settle_as_other_tool(grammar_, conflict, table_.settlements);
      if (conflict.rules.size() + (conflict.shifts ? 1 : 0) > 1)
        table_.conflicts.push_back(std::move(conflict));
    });
  }

  const Grammar& grammar_;
  LrTable& table_;
  const Automaton& automaton_;
  const SparseSet end_marker_{word_of(grammar_.end_marker())};
  SetPool shift_sets_;
  IdVector<ListId, SetId> shifts_of_list_;
  /// Of the state in hand: the sets of tokens that it shifts, then each reduction's lookaheads.
  std::vector<SparseBits> sets_;
  UnionBuilder seen_;
  UnionBuilder contested_;
  /// Holds only for the contested tokens.
  IdVector<SymbolId, std::uint8_t> still_shifts_;
  std::vector<Claim> claims_;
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
