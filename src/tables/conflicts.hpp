#pragma once

#include <optional>

#include "tables/lr_table.hpp"

namespace parsegen {

/// What precedence says of shifting a token against reducing by a rule, if anything.
[[nodiscard]] std::optional<Outcome> compare_precedence(Precedence rule, Precedence token);

/// Fills in a table's settlements and conflicts, as Bison does: each reduction in turn meets the
/// shifts that earlier ones have left. CUP and Lemon files follow `other_rankings.hpp`.
/// Unless `settles`, precedence is ignored.
void find_conflicts(const Grammar& grammar, LrTable& table, bool settles = true);

}  // namespace parsegen
