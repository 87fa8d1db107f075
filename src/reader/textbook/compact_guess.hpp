#pragma once

#include "reader/textbook/attempt.hpp"
#include "reader/textbook/vocabulary.hpp"

// Whether a file that names no notation is compact, and how far.

namespace parsegen::textbook {

/// Where heads such as `aB` show a compact grammar that is not context-free, parts them into their
/// symbols and sets the notation.
void read_heads_with_context(std::vector<RuleText>& rules, Directives& directives,
                             Diagnostics& diagnostics);

/// Sets the notation if a word joins heads to each other or to small letters, or if the conventions
/// say so. Proposes it for words that also have a capital without rules.
void guess_compact(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                   Directives& directives, Attempt& attempt);

/// The words such as `skip` that a grammar has whole, though it joins other symbols.
[[nodiscard]] std::unordered_set<std::string> whole_words(const std::vector<RuleText>& rules,
                                                          const Vocabulary& vocabulary);

}  // namespace parsegen::textbook
