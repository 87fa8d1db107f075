#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Regroups the bare tokens of each body, so that each is one symbol. Names and operators stay
/// whole; otherwise punctuation parts words, as in `(E)+id`. In spaced notation only spaces do.
/// Where compact notation `is_guessed`, what reads as a word stays whole.
void split_symbols(std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                   std::optional<Notation> notation, bool is_guessed);

}  // namespace parsegen::textbook
