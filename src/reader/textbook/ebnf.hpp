#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Turns the bare brackets and postfix marks of EBNF into operator tokens, and drops the commas of
/// ISO 14977. A postfix mark that follows nothing is a terminal. A rule whose operators do not nest
/// is reported and left out.
void mark_operators(std::vector<RuleText>& rules, const Limits& limits, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
