#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Parts words such as `TermRest` that are a row of heads, in a grammar that is not compact, if the
/// conventions say so. Otherwise proposes to.
void part_joined_heads(std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                       Attempt& attempt);

}  // namespace parsegen::textbook
