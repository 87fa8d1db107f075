#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// For a file that does not say whether it is EBNF, and may use the same marks as terminals. If the
/// conventions have it so, marks the brackets and postfix marks that look like operators; otherwise
/// proposes that, if some mark makes little sense as a terminal.
void guess_operators(std::vector<RuleText>& rules, const Vocabulary& vocabulary, Attempt& attempt);

}  // namespace parsegen::textbook
