#pragma once

#include "support/diagnostics.hpp"
#include "tables/lr_table.hpp"
#include "tables/op_table.hpp"

namespace parsegen {

/// Warns of cycles, duplicate rules and unused tokens.
void lint_grammar(const Grammar& grammar, Diagnostics& diagnostics);
/// Warns of precedence that settles nothing, and of rules that the table never reduces by.
void lint_table(const Grammar& grammar, const LrTable& table, Diagnostics& diagnostics);
void lint_table(const Grammar& grammar, const OpTable& table, Diagnostics& diagnostics);

}  // namespace parsegen
