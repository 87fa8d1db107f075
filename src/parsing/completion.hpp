#pragma once

#include <optional>

#include "analysis/shortest.hpp"
#include "parsing/ll_machine.hpp"
#include "parsing/lr_machine.hpp"
#include "parsing/stacks.hpp"

// The fewest tokens that finish a parse from a stack, by the grammar's rules; nothing if they are
// more than `most`. A table with conflicts or precedence may still refuse them.

namespace parsegen {

[[nodiscard]] std::optional<Body> shortest_completion(const Grammar& grammar,
                                                      const ShortestStrings& shortest,
                                                      const LlMachine& machine,
                                                      const ParseStack& stack, std::size_t most);
[[nodiscard]] std::optional<Body> shortest_completion(const Grammar& grammar,
                                                      const ShortestStrings& shortest,
                                                      const LrMachine& machine,
                                                      const ParseStack& stack, std::size_t most);

}  // namespace parsegen
