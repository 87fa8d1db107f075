#pragma once

#include "grading/sheet.hpp"

namespace parsegen {

/// For each state of the key, the sheet's row, or null.
using RowMatching = std::vector<const SheetRow*>;

/// Pairs states with rows that may be numbered in any way. Pairs are made best first, by how alike
/// the rows are and how many transitions of earlier pairs lead to them, so one slip does not
/// spread.
[[nodiscard]] RowMatching match_states(const AnswerKey& key, const std::vector<SheetRow>& rows,
                                       const Limits& limits);

}  // namespace parsegen
