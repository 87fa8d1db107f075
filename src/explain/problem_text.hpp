#pragma once

#include "explain/explanation.hpp"
#include "support/diagnostics.hpp"

// A problem as an error: its first conflict, where else it occurs, its cause, example and fix.

namespace parsegen {

[[nodiscard]] Diagnostic describe(const Grammar& grammar, const LrTable& table,
                                  const Explanations& explanations, const Problem& problem);
[[nodiscard]] Diagnostic describe(const Grammar& grammar, const LlTable& table,
                                  const Explanations& explanations, const Problem& problem);

}  // namespace parsegen
