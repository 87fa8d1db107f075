#pragma once

#include "tables/lr_table.hpp"

namespace parsegen {

/// Settles a cell by the rules of CUP or Lemon, whichever the grammar names. The cell loses the
/// actions that are beaten, and what is left is a conflict exactly if that tool reports one there.
/// Returns false if the parser is to report an error in the cell.
bool settle_as_other_tool(const Grammar& grammar, LrConflict& cell,
                          std::vector<Settlement>& settlements);

}  // namespace parsegen
