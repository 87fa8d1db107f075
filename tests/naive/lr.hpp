#pragma once

#include <map>
#include <string>
#include <vector>

#include "naive/sets.hpp"

namespace parsegen::naive {

/// One row of an LR table: for each symbol its actions, or its goto as a shift.
using LrRow = std::map<SymbolId, std::vector<std::string>>;

/// The table from whole item sets, without precedence. LALR(1) merges the canonical LR(1) sets.
[[nodiscard]] std::vector<LrRow> lr_rows(const Grammar& grammar, Method method);

}  // namespace parsegen::naive
