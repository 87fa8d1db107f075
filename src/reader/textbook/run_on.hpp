#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/directives.hpp"

namespace parsegen::textbook {

/// Gives each rule a line of its own where only spaces or numbers part them, as in
/// `(1) S -> a A (2) A -> b`; or proposes to, since the second arrow could be a terminal.
void part_run_on_rules(std::vector<Line>& lines, const Directives& directives, Attempt& attempt);

}  // namespace parsegen::textbook
