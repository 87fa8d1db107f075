#pragma once

#include "transform/nonempty.hpp"

namespace parsegen {

/// The left-corner transform of one left-recursive cycle, in its form from Moore (2000): for each
/// `retained` member A and each member B, a new nonterminal derives what is left of an A after a B.
/// The other members lose their rules. Each rule must start with a symbol that cannot vanish.
void left_corner_transform(Rewriter& rules, NonemptyTwins& twins, Symbols members,
                           Symbols retained);

}  // namespace parsegen
