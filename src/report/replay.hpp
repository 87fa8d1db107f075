#pragma once

#include <set>

#include "lexer/token_cursor.hpp"
#include "report/html.hpp"
#include "support/limits.hpp"

namespace parsegen::report {

/// Parses the input, and adds the panels and the data of the stepper. Returns the LR states that
/// the steps shown pass through.
std::set<StateId> add_replay(Html& html, const Grammar& grammar, Method method, TokenCursor& input,
                             const Limits& limits);

}  // namespace parsegen::report
