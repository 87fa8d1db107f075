#pragma once

#include <string_view>
#include <vector>

#include "analysis/sets.hpp"

namespace parsegen {

struct LlEntry {
  SymbolId token;
  RuleId rule;
  /// Whether the token is in FIRST of the body. If not, the rule vanishes before it.
  bool consumes;
};

enum class LlConflictKind { first_first, first_follow, left_recursion };

[[nodiscard]] std::string_view name_of(LlConflictKind kind);

struct LlConflict {
  SymbolId nonterminal;
  SymbolId token;
  LlConflictKind kind;
};

struct LlTable {
  TerminalSets follow;
  /// Each nonterminal's entries, by token and then by rule.
  Jagged<SymbolId, LlEntry> rows;
  /// One for each cell with several entries.
  std::vector<LlConflict> conflicts;

  [[nodiscard]] std::span<const LlEntry> cell(SymbolId nonterminal, SymbolId token) const;
  /// Whether panic mode gives the nonterminal up at this token: the cell is empty, and it can
  /// follow.
  [[nodiscard]] bool synchronises(SymbolId nonterminal, SymbolId token) const {
    return has(follow[nonterminal], token) && cell(nonterminal, token).empty();
  }
  /// The rule that a parser takes: the first that consumes the token, else the first; or `none`.
  [[nodiscard]] RuleId choice(SymbolId nonterminal, SymbolId token) const;
};

[[nodiscard]] LlTable ll_table(const Grammar& grammar);

/// Whether that table would have no conflict. It is found without listing the cells.
[[nodiscard]] bool is_ll1(const Grammar& grammar);

}  // namespace parsegen
