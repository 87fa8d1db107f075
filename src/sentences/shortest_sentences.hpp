#pragma once

#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// The first sentences by length, and then by the order of the terminals; fewer if there are no
/// more.
[[nodiscard]] std::vector<Body> shortest_sentences(const Grammar& grammar, std::size_t count,
                                                   std::size_t longest, const Limits& limits);

}  // namespace parsegen
