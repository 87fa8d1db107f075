#pragma once

#include "grading/sheet.hpp"

namespace parsegen {

/// For each state of the key, the sheet's row, or null.
using RowMatching = std::vector<const SheetRow*>;

/// Pairs states with rows that may be numbered in any way. Pairs are made best first, by how alike
/// the rows are and how many transitions of earlier pairs lead to them, so one slip does not
/// spread.
[[nodiscard]] RowMatching match_states(const AnswerKey& key, const std::vector<SheetRow>& rows,
                                       std::optional<std::size_t> start, const Limits& limits);

/// The rows most like the first state, to try as `start`: one slip can make another row look as
/// much like it.
[[nodiscard]] std::vector<std::size_t> likely_starts(const AnswerKey& key,
                                                     const std::vector<SheetRow>& rows);

}  // namespace parsegen
