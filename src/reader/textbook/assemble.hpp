#pragma once

#include "grammar/draft.hpp"
#include "reader/textbook/directives.hpp"

namespace parsegen::textbook {

/// Gives each name its symbol and each alternative its rule. Every rule must have a single head.
[[nodiscard]] Draft assemble(const std::vector<RuleText>& rules, const Directives& directives,
                             const Limits& limits, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
