#pragma once

#include "parsing/ll_machine.hpp"
#include "parsing/lr_machine.hpp"
#include "parsing/table_run.hpp"

// Recovery by the grammar's `error` rules. Each function starts at a stuck run whose error is not
// yet reported, and goes on to the end of the input or until no rule can take over.

namespace parsegen {

/// As Yacc does. `surviving` gets the reductions whose results were not popped: if the run ends by
/// accepting, those of the recovered tree.
Progress recover_by_error_rules(TableRun<LrMachine>& run, std::vector<RuleId>& surviving);
/// The same plan, top-down: it pops symbols until one can start with `error`.
Progress recover_by_error_rules(TableRun<LlMachine>& run);

}  // namespace parsegen
