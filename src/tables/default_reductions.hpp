#pragma once

#include "tables/lr_table.hpp"

namespace parsegen {

/// Whether the grammar has the recovery token in its tables.
[[nodiscard]] inline bool has_error_column(const Grammar& grammar) {
  return grammar.terminals().contains(grammar.error_token());
}

/// The rule that Yacc reduces by where a row of `LrTable::actions` is empty, or `none`.
///
/// It is the rule that wins most cells, and the first such rule on a tie. A state that shifts
/// `error` has none, so that recovery starts in it.
[[nodiscard]] RuleId default_reduction(const Grammar& grammar, std::span<const Action> row);

}  // namespace parsegen
