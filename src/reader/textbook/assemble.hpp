#pragma once

#include "reader/rule_tree.hpp"
#include "reader/textbook/directives.hpp"

namespace parsegen::textbook {

/// Gives each name its symbol and each alternative its nodes. Every rule must have a single head.
[[nodiscard]] RuleTree assemble(const std::vector<RuleText>& rules, const Directives& directives,
                                const Limits& limits, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
