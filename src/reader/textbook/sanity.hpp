#pragma once

#include "reader/textbook/reading.hpp"

namespace parsegen::textbook {

/// How far a reading's grammar is from one that a person would write.
struct Sanity {
  /// Of its errors, or of its useless symbols, cycles and repeated rules.
  int cost = 0;
  std::size_t rules = 0;
  /// Whether some nonterminal has two alternatives.
  bool has_choice = false;
  /// Whether every nonterminal is one capital, as the first word of no other text is.
  bool has_capital_heads = true;
  /// The same for readings that give the same grammar.
  std::size_t fingerprint = 0;
};

[[nodiscard]] Sanity sanity_of(const Reading& reading, const Limits& limits);

/// A few lines that show what the reading makes of the file. It must have a tree.
[[nodiscard]] std::vector<std::string> first_rules(const Reading& reading, const Limits& limits);

}  // namespace parsegen::textbook
