#pragma once

#include "reader/textbook/token.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Gathers lines into rules: skips a title and rule numbers, joins continuation lines, and parts
/// rules that share a line.
[[nodiscard]] std::vector<RuleText> find_rules(const std::vector<Line>& lines,
                                               Diagnostics& diagnostics);

}  // namespace parsegen::textbook
