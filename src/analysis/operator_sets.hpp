#pragma once

#include <string>

#include "analysis/sets.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

/// The first rule with an empty body or adjacent nonterminals; `none` in an operator grammar.
[[nodiscard]] RuleId first_non_operator_rule(const Grammar& grammar);
/// "rule 1, `S → A A`, has adjacent nonterminals".
[[nodiscard]] std::string why_not_operator_rule(const Grammar& grammar, RuleId rule);

/// Reports such a rule as an error, and returns whether there is none.
bool require_operator_grammar(const Grammar& grammar, Diagnostics& diagnostics);

/// A body as operator precedence sees it: without a final `$`, which that method supplies itself.
[[nodiscard]] Symbols operator_body(const Grammar& grammar, RuleId rule);

/// The terminals that can be first, and last, in what each nonterminal derives, ignoring one
/// nonterminal beside them.
struct OperatorSets {
  TerminalSets leading;
  TerminalSets trailing;
};

/// The grammar must be an operator grammar.
[[nodiscard]] OperatorSets operator_sets(const Grammar& grammar);

}  // namespace parsegen
