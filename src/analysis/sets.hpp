#pragma once

#include "grammar/grammar.hpp"
#include "support/set_pool.hpp"

namespace parsegen {

/// A set of terminals for each nonterminal. The sets can be read after `close`.
class TerminalSets {
 public:
  explicit TerminalSets(const Grammar& grammar)
      : first_nonterminal_(index(grammar.terminal_count())),
        count_(grammar.symbol_count() - grammar.terminal_count()) {}

  SparseBits operator[](SymbolId nonterminal) const { return pool[id(nonterminal)]; }
  [[nodiscard]] SetId id(SymbolId nonterminal) const { return sets_[node(nonterminal)]; }

  void add(SymbolId nonterminal, SetId terminals) {
    seeds_.emplace_back(node(nonterminal), terminals);
  }
  void add(SymbolId nonterminal, SymbolId terminal) { add(nonterminal, pool.singleton(terminal)); }
  /// Records that `outer`'s set holds all of `inner`'s. `close` makes it so.
  void include(SymbolId outer, SymbolId inner) {
    inclusions_.emplace_back(node(outer), node(inner));
  }
  void close() {
    sets_ = pool.close_over(Graph::grouped(count_, std::exchange(inclusions_, {})),
                            std::exchange(seeds_, {}));
  }

  SetPool pool;

 private:
  [[nodiscard]] Node node(SymbolId nonterminal) const {
    return index(nonterminal) - first_nonterminal_;
  }

  std::uint32_t first_nonterminal_;
  std::size_t count_;
  std::vector<SetId> sets_;
  Seeds seeds_;
  Edges inclusions_;
};

/// FIRST, with ε kept apart as `nullable`.
struct FirstSets {
  SymbolFlags nullable;
  TerminalSets first;
};

[[nodiscard]] FirstSets first_sets(const Grammar& grammar);

/// Adds FIRST of a string of symbols to `set`, and returns whether the string is nullable.
template <class Set>
bool add_first(Set& set, Symbols symbols, const Grammar& grammar, const FirstSets& sets) {
  for (const SymbolId symbol : symbols) {
    if (grammar.is_terminal(symbol)) {
      insert(set, symbol);
      return false;
    }
    unite(set, sets.first[symbol]);
    if (!sets.nullable[symbol]) return false;
  }
  return true;
}

/// What is known of β in an item `A → α • B β`.
struct FirstOfRest {
  SetId first = none<SetId>;
  bool vanishes = false;
};

/// For each item with a nonterminal after its dot. The sets go into `pool`.
[[nodiscard]] IdVector<ItemId, FirstOfRest> first_of_rests(const Grammar& grammar,
                                                           const FirstSets& sets, SetPool& pool);

/// As on paper, rules that can never be used contribute too.
[[nodiscard]] TerminalSets follow_sets(const Grammar& grammar, const FirstSets& sets);

/// The tokens on which a top-down parser chooses the rule.
[[nodiscard]] SparseSet predict_set(const Grammar& grammar, RuleId rule, const FirstSets& sets,
                                    const TerminalSets& follow);

/// The symbols of a body that can come first: those up to the first that cannot vanish.
[[nodiscard]] Symbols left_corners(Symbols body, const SymbolFlags& nullable);

}  // namespace parsegen
