#pragma once

#include "parsing/ll_machine.hpp"
#include "parsing/lr_machine.hpp"
#include "parsing/table_run.hpp"

// Panic mode. Each function starts at a stuck run whose error is not yet reported, and goes on to
// the end of the input or until it finds no way on.

namespace parsegen {

/// Skips tokens until one can start or follow the nonterminal on top; pops a terminal that is
/// missing.
Progress recover_in_panic(TableRun<LlMachine>& run);
/// Pops to a state with a goto, takes it, and skips to a token that can follow.
Progress recover_in_panic(TableRun<LrMachine>& run);

}  // namespace parsegen
