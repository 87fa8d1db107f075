#pragma once

#include "tables/lr_table.hpp"

namespace parsegen {

/// Removes the states that only shifts which precedence has removed lead to, and renumbers the rest
/// in order. As in Bison, lookaheads are not worked out again.
void drop_unreachable_states(LrTable& table);

}  // namespace parsegen
