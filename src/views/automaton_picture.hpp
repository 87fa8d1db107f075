#pragma once

#include "formats/picture.hpp"
#include "tables/lr_table.hpp"

namespace parsegen {

/// A circle with a number for each state. States with conflicts are marked.
[[nodiscard]] Picture automaton_outline(const Grammar& grammar, const LrTable& table);

/// For each state that has conflicts, a line that names their tokens.
[[nodiscard]] IdVector<StateId, std::string> conflict_notes(const Grammar& grammar,
                                                            const LrTable& table);

}  // namespace parsegen
