#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/directives.hpp"

namespace parsegen::textbook {

/// Makes a bar of whatever parts alternatives, by `%bar` or the conventions; `|` is then a
/// terminal. Where neither names anything, proposes the marks that could.
void read_bars(std::vector<Line>& lines, const Directives& directives, Attempt& attempt);

/// Drops a bar before each first alternative if the conventions have one, or proposes that they do.
void read_leading_bars(std::vector<RuleText>& rules, Attempt& attempt);

}  // namespace parsegen::textbook
