#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Settles what the rules alone leave open: the start symbol, and which names without rules are
/// nonterminals. Warns where the rules disagree with the sets that the file declares.
void settle_roles(const std::vector<RuleText>& rules, const Vocabulary& vocabulary, bool may_guess,
                  Directives& directives, Attempt& attempt);

}  // namespace parsegen::textbook
