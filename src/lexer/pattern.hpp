#pragma once

#include <string_view>
#include <vector>

#include "support/limits.hpp"

namespace parsegen {

struct CharacterRange {
  char32_t first;
  char32_t last;
};

/// Ascending, and neither touching nor overlapping.
using CharacterSet = std::vector<CharacterRange>;

enum class PatternOperation : std::uint8_t { characters, empty, sequence, choice, optional, plus };

struct PatternNode {
  PatternOperation operation;
  CharacterSet characters;
};

/// A regular expression in postfix order, so that no use of it recurses. `sequence` and `choice`
/// have two operands, and `optional` and `plus` one.
using Pattern = std::vector<PatternNode>;

/// Throws a `Failure` at the first fault. `origin` is where the text starts in its source. With
/// `has_epsilon`, a bare `ε` is the empty string.
[[nodiscard]] Pattern read_pattern(std::string_view text, std::size_t origin, const Limits& limits,
                                   bool has_epsilon = false);

[[nodiscard]] bool matches_empty(const Pattern& pattern);

}  // namespace parsegen
