#pragma once

#include "grammar/draft.hpp"

namespace parsegen {

/// Renumbers a draft's symbols as `Grammar` lays them out, adding `$`, the start selectors and the
/// added start symbol, and dropping symbols that nothing refers to.
void put_symbols_in_order(Draft& draft);

}  // namespace parsegen
