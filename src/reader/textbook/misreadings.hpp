#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Warns of what is left in the symbols that no author is likely to have meant, where no other
/// reading explains it: half a range, a rule inside quotes, or a mark that only ends a recursion.
void warn_of_misreadings(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                         Diagnostics& diagnostics);

}  // namespace parsegen::textbook
