#pragma once

#include "report/html.hpp"
#include "tables/ll_table.hpp"
#include "tables/lr_table.hpp"

namespace parsegen::report {

// A table's conflicts by cause, each with its two trees side by side.
void add_conflicts(Html& html, const Grammar& grammar, const LrTable& table, const Limits& limits);
void add_conflicts(Html& html, const Grammar& grammar, const LlTable& table, const Limits& limits);

}  // namespace parsegen::report
