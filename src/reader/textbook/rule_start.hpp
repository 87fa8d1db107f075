#pragma once

#include <optional>

#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

struct Arrow {
  /// In tokens; 0 if there is no arrow.
  std::size_t length = 0;
  /// Unlike `=` and `:`, which also occur in prose and as terminals.
  bool strong = false;
};

/// The longest arrow at the front of the tokens.
[[nodiscard]] Arrow arrow_at(Tokens tokens);

/// A line cut at its first arrow.
struct RuleStart {
  Tokens left;
  Token arrow;
  bool strong = false;
  Tokens body;
};

/// Nothing if no arrow comes before a bar or the end of the line.
[[nodiscard]] std::optional<RuleStart> rule_start(Tokens line);

/// The tokens as one name, if they can head a rule.
[[nodiscard]] std::optional<Token> as_head(Tokens left);

/// How many tokens just before this position form one name; 0 if none do.
[[nodiscard]] std::size_t head_length_before(Tokens line, std::size_t end);

/// The line after any bullet or rule number, such as `1.`, `(2)` or `R3:`.
[[nodiscard]] Tokens without_numbering(Tokens line);

}  // namespace parsegen::textbook
