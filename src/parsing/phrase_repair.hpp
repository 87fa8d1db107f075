#pragma once

#include <optional>

#include "parsing/ll_machine.hpp"
#include "parsing/lr_machine.hpp"
#include "parsing/table_run.hpp"

namespace parsegen {

/// Parses the whole input, mending each error with the cheapest edits after which three tokens
/// parse, and among those the ones that get furthest (CPCT+: Diekmann and Tratt 2020). Where a
/// bounded search finds none it skips a token, or at the end adds the shortest completion. Returns
/// the sentence that results, if one does.
template <class Machine>
std::optional<Repair> parse_with_repairs(TableRun<Machine>& run, const Limits& limits);

}  // namespace parsegen
