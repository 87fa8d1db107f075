#pragma once

#include "codegen/cpp_text.hpp"
#include "grammar/grammar.hpp"
#include "support/diagnostics.hpp"
#include "support/sparse_bits.hpp"

namespace parsegen::codegen {

/// A grammar's symbols as the enumerators of `Symbol`: terminals, `end`, `unknown`, nonterminals.
class SymbolNames {
 public:
  explicit SymbolNames(const Grammar& of);

  /// "t_plus" or "n_expr". The prefix keeps keywords and macros away.
  [[nodiscard]] const std::string& enumerator(SymbolId symbol) const {
    return enumerators_[symbol];
  }
  [[nodiscard]] std::string qualified(SymbolId symbol) const {
    return "Symbol::" + enumerator(symbol);
  }
  [[nodiscard]] std::uint32_t number(SymbolId symbol) const;
  [[nodiscard]] std::uint32_t unknown() const { return index(grammar.end_marker()) + 1; }
  [[nodiscard]] std::uint32_t count() const { return number(grammar.added_start()); }
  /// "3. T → T * F", for a comment.
  [[nodiscard]] std::string rule_comment(RuleId rule) const;

  const Grammar& grammar;

 private:
  IdVector<SymbolId, std::string> enumerators_;
};

void emit_symbol_enum(Code& code, const SymbolNames& names);

/// Names, the heads and lengths of rules, and `error_token`.
void emit_symbol_tables(Code& code, const SymbolNames& names);

/// Sets of terminals, for `set_has`.
void emit_token_sets(Code& code, const SymbolNames& names, std::span<const SparseSet> sets);

/// The `case` labels of some tokens.
void emit_cases(Code& code, const SymbolNames& names, Symbols tokens, std::size_t indent);

}  // namespace parsegen::codegen
