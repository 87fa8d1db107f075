#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Warns of each bare, undeclared terminal that is one slip away from a nonterminal, or is written
/// like one in a file of `<angle names>`.
void warn_of_misspellings(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                          Diagnostics& diagnostics);

}  // namespace parsegen::textbook
