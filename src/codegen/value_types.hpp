#pragma once

#include "grammar/grammar.hpp"

namespace parsegen::codegen {

/// Where each nonterminal's type comes from. Only the C++ compiler knows the types themselves.
struct ValueTypes {
  explicit ValueTypes(const Grammar& grammar);

  /// The first labelled rule, whose member returns the type; or `none`.
  IdVector<SymbolId, RuleId> deciding_rule;
  /// For the other nonterminals, the symbols whose values they pass on: labelled nonterminals, and
  /// `$` for any token. Empty for one that has no value.
  IdVector<SymbolId, Body> sources;
};

/// The position of the symbol whose value an unlabelled rule passes on: its only nonterminal, or
/// its only symbol. Past the end if there is none.
[[nodiscard]] std::size_t passed_on(const Grammar& grammar, RuleId rule);

[[nodiscard]] bool has_only_terminals(const Grammar& grammar, RuleId rule);

}  // namespace parsegen::codegen
