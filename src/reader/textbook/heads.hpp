#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

/// Makes one bare name of a head that is in quotes or square brackets, or, by the conventions, of
/// one that is several words. The uses of the name follow suit.
void read_odd_heads(std::vector<Line>& lines, Attempt& attempt);

}  // namespace parsegen::textbook
