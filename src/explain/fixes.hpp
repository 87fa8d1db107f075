#pragma once

#include "explain/explanation.hpp"

namespace parsegen {

/// Tries the usual remedy for each problem's cause on a copy of the grammar, and keeps as its fix
/// one that makes conflicts go.
void suggest_fixes(const Grammar& grammar, const LrTable& table, Explanations& explanations,
                   const Limits& limits);

}  // namespace parsegen
