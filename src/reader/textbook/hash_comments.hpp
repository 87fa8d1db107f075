#pragma once

#include "reader/textbook/token.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::textbook {

/// Cuts a line at a `#` that prose follows, with a note. A `#` among symbols stays a terminal.
void remove_hash_comments(std::vector<Line>& lines, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
