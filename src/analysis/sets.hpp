#pragma once

#include "grammar/grammar.hpp"
#include "support/graph.hpp"

namespace parsegen {

/// A set of terminals for each nonterminal.
class TerminalSets {
 public:
  explicit TerminalSets(const Grammar& grammar)
      : first_nonterminal_(index(grammar.terminal_count())),
        count_(grammar.symbol_count() - grammar.terminal_count()),
        sets_(count_, grammar.terminal_count()) {}

  Bits operator[](SymbolId nonterminal) const { return sets_[node(nonterminal)]; }
  MutableBits operator[](SymbolId nonterminal) { return sets_[node(nonterminal)]; }

  /// Records that `outer`'s set holds all of `inner`'s. `close` makes it so.
  void include(SymbolId outer, SymbolId inner) {
    inclusions_.emplace_back(node(outer), node(inner));
  }
  void close() { close_over(Graph::grouped(count_, std::exchange(inclusions_, {})), sets_); }

 private:
  [[nodiscard]] Node node(SymbolId nonterminal) const {
    return index(nonterminal) - first_nonterminal_;
  }

  std::uint32_t first_nonterminal_;
  std::size_t count_;
  BitMatrix sets_;
  Edges inclusions_;
};

/// FIRST, with ε kept apart as `nullable`.
struct FirstSets {
  SymbolFlags nullable;
  TerminalSets first;
};

[[nodiscard]] FirstSets first_sets(const Grammar& grammar);

/// Adds FIRST of a string of symbols to `set`, and returns whether the string is nullable.
bool add_first(MutableBits set, Symbols symbols, const Grammar& grammar, const FirstSets& sets);

/// As on paper, rules that can never be used contribute too.
[[nodiscard]] TerminalSets follow_sets(const Grammar& grammar, const FirstSets& sets);

/// The tokens on which a top-down parser chooses the rule.
[[nodiscard]] BitSet predict_set(const Grammar& grammar, RuleId rule, const FirstSets& sets,
                                 const TerminalSets& follow);

/// The symbols of a body that can come first: those up to the first that cannot vanish.
[[nodiscard]] Symbols left_corners(Symbols body, const SymbolFlags& nullable);

}  // namespace parsegen
