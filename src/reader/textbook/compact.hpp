#pragma once

#include "reader/textbook/vocabulary.hpp"

// Compact notation, where each character is a symbol: `S -> aABb`.

namespace parsegen::textbook {

/// A capital letter with any digits and primes.
[[nodiscard]] bool is_compact_head(std::string_view name);
[[nodiscard]] bool has_compact_heads(const Vocabulary& vocabulary);

/// Where heads such as `aB` show a compact grammar that is not context-free, parts them into their
/// symbols and returns the first of them.
std::optional<Token> split_compact_heads(std::vector<RuleText>& rules);

/// The first word that shows the file to be compact.
[[nodiscard]] std::optional<Token> compact_evidence(const std::vector<RuleText>& rules,
                                                    const Vocabulary& vocabulary);

/// The symbols of a bare word, with the longest known name first.
[[nodiscard]] std::vector<Token> compact_symbols(const Token& word, const Vocabulary& vocabulary);

}  // namespace parsegen::textbook
