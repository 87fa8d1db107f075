#pragma once

#include <map>
#include <set>
#include <string>

#include "grammar/grammar.hpp"

// For grammars whose terminals are single characters, so that a sentence is a string. A sentence
// has no `error`, and may be followed by any number of end markers.

namespace parsegen::naive {

/// Every sentence up to a length, with its number of trees: 1, or 2 for more than one.
[[nodiscard]] std::map<std::string, int> tree_counts(const Grammar& grammar, std::size_t length);
[[nodiscard]] std::set<std::string> sentences(const Grammar& grammar, std::size_t length);
/// Every string up to a length that some sentence, of any length, starts with.
[[nodiscard]] std::set<std::string> prefixes(const Grammar& grammar, std::size_t length);
/// Every string of the grammar's terminals up to a length.
[[nodiscard]] std::vector<std::string> all_strings(const Grammar& grammar, std::size_t length);

}  // namespace parsegen::naive
