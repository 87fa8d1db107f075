#pragma once

#include "reader/textbook/vocabulary.hpp"

// Compact notation, where each character is a symbol: `S -> aABb`.

namespace parsegen::textbook {

/// A capital letter with any digits and primes.
[[nodiscard]] bool is_compact_head(std::string_view name);
[[nodiscard]] bool has_compact_heads(const Vocabulary& vocabulary);

/// Of the first word such as `id`, if the run of small letters at the front is all such words.
[[nodiscard]] std::size_t listed_word_length(std::string_view text);

/// The symbols of a bare word, with the longest known name first.
[[nodiscard]] std::vector<Token> compact_symbols(const Token& word, const Vocabulary& vocabulary);

}  // namespace parsegen::textbook
