#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Replaces groups, options and repetitions by helper rules, which follow the rule that first needs
/// them and have the place of what they stand for. Repetition recurses to the right, as LL(1)
/// needs.
void expand_ebnf(std::vector<RuleText>& rules, const Limits& limits, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
