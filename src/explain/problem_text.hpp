#pragma once

#include "explain/explanation.hpp"
#include "support/diagnostics.hpp"

// A problem as an error: its first conflict, where else it occurs, its cause, example and fix.

namespace parsegen {

[[nodiscard]] Diagnostic describe(const Grammar& grammar, const LrTable& table,
                                  const Explanations& explanations, const Problem& problem);
[[nodiscard]] Diagnostic describe(const Grammar& grammar, const LlTable& table,
                                  const Explanations& explanations, const Problem& problem);

/// "shift", "accept", "reduce 3", or for LL(1) "rule 3".
[[nodiscard]] std::string action_name(const Grammar& grammar, ItemId item, bool is_top_down);

}  // namespace parsegen
