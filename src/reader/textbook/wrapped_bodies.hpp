#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

/// Drops the brackets around each whole body, as in `E -> [ E + T | T ]`, if the conventions have
/// them. Proposes that they do, if every rule has the same pair.
void unwrap_bodies(std::vector<Line>& lines, Attempt& attempt);

}  // namespace parsegen::textbook
