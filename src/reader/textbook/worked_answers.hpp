#pragma once

#include "reader/textbook/token.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Removes all from a heading such as `FIRST sets:` on, with a note, if no new head follows it.
/// Such answers are written with arrows, and would be taken for further rules.
void remove_worked_answers(std::vector<Line>& lines, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
