#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Whether a bare symbol is, or might be, someone's spelling of the empty string.
[[nodiscard]] bool may_mean_empty(std::string_view symbol);

/// Removes the symbols that stand for the empty string, with a note wherever that is a guess.
void remove_empty_marks(std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                        Diagnostics& diagnostics);

}  // namespace parsegen::textbook
