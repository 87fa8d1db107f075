#pragma once

#include <string>
#include <vector>

#include "tables/ll_table.hpp"
#include "tables/lr_table.hpp"
#include "tables/op_table.hpp"

// A conflict of each kind of table in words: a title that names its cell, and a line for each
// action.

namespace parsegen {

/// "2 conflicts", or "no conflicts".
[[nodiscard]] std::string conflict_count_text(std::size_t count);

[[nodiscard]] std::string conflict_title(const Grammar& grammar, const LlConflict& conflict);
[[nodiscard]] std::string conflict_title(const Grammar& grammar, const LrConflict& conflict);
[[nodiscard]] std::string conflict_title(const Grammar& grammar, const OpCell& conflict);

[[nodiscard]] std::vector<std::string> conflict_details(const Grammar& grammar,
                                                        const LlTable& table,
                                                        const LlConflict& conflict);
[[nodiscard]] std::vector<std::string> conflict_details(const Grammar& grammar,
                                                        const LrTable& table,
                                                        const LrConflict& conflict);
[[nodiscard]] std::vector<std::string> conflict_details(const Grammar& grammar,
                                                        const OpTable& table,
                                                        const OpCell& conflict);

/// A rule that takes part.
[[nodiscard]] Span conflict_place(const Grammar& grammar, const LlTable& table,
                                  const LlConflict& conflict);
[[nodiscard]] Span conflict_place(const Grammar& grammar, const LrTable& table,
                                  const LrConflict& conflict);
[[nodiscard]] Span conflict_place(const Grammar& grammar, const OpTable& table,
                                  const OpCell& conflict);

/// The items that shift the conflict's token, or accept on it.
[[nodiscard]] std::vector<ItemId> shifting_items(const Grammar& grammar, const LrTable& table,
                                                 const LrConflict& conflict);
/// The same where the state's successor on the token, or `none`, is at hand.
[[nodiscard]] std::vector<ItemId> shifting_items(const Grammar& grammar, const LrTable& table,
                                                 const LrConflict& conflict, StateId target);

}  // namespace parsegen
