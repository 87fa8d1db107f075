#pragma once

#include <set>

#include "report/html.hpp"
#include "tables/lr_table.hpp"

namespace parsegen::report {

/// A card for each of the states, with its items and transitions, at the ids of `html.state_ids`.
void add_state_cards(Html& html, const Grammar& grammar, const LrTable& table,
                     const std::set<StateId>& states, const Limits& limits);

}  // namespace parsegen::report
