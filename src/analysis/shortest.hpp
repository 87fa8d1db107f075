#pragma once

#include "grammar/grammar.hpp"

namespace parsegen {

/// The shortest string of terminals that each symbol derives, by Knuth's (1977) generalisation of
/// Dijkstra's algorithm. `$` has length 0, and `error` is in no string.
class ShortestStrings {
 public:
  /// Lengths stop growing here, and a symbol that derives nothing has this length.
  static constexpr std::uint32_t endless = 1'000'000'000;

  /// With a length for `$`, strings avoid it where they can. It is still never written out.
  explicit ShortestStrings(const Grammar& grammar, std::uint32_t end_marker_length = 0);

  [[nodiscard]] std::uint32_t length(SymbolId symbol) const { return lengths_[symbol]; }
  [[nodiscard]] std::uint32_t length(Symbols symbols) const;
  /// The rule at the root of a nonterminal's shortest string.
  [[nodiscard]] RuleId rule(SymbolId nonterminal) const { return rules_[nonterminal]; }
  /// The length must be less than `endless`.
  void append(Symbols symbols, Body& string) const;

 private:
  const Grammar& grammar_;
  IdVector<SymbolId, std::uint32_t> lengths_;
  IdVector<SymbolId, RuleId> rules_;
};

}  // namespace parsegen
