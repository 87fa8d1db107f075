#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "support/source.hpp"

namespace parsegen::textbook {

inline constexpr std::size_t nowhere = std::string_view::npos;

enum class TokenKind : std::uint8_t {
  /// Letters and digits, with any primes. Once symbols are split, any bare symbol.
  word,
  /// One punctuation character.
  mark,
  quoted,
  bar,
  directive,
  pattern,
  // The operators of EBNF, once they are known to be such.
  opener,
  closer,
  postfix,
  /// A stray quote or the like. Its text says what is wrong; in a title it is harmless.
  fault,
};

struct Token {
  TokenKind kind = TokenKind::word;
  /// Whether it touches the token before it.
  bool glued = false;
  std::string text;
  Span place;
  /// Whether it is a member of a range, which nobody typed.
  bool is_implied = false;

  [[nodiscard]] bool is_bare() const { return kind == TokenKind::word || kind == TokenKind::mark; }
  [[nodiscard]] bool is_symbol() const { return is_bare() || kind == TokenKind::quoted; }
  /// Whether it is bare, and one of these characters.
  [[nodiscard]] bool is_one_of(std::string_view marks) const {
    return is_bare() && text.size() == 1 && marks.find(text.front()) != nowhere;
  }
  [[nodiscard]] bool is(std::string_view bare) const { return is_bare() && text == bare; }
};

using Tokens = std::span<const Token>;

struct Line {
  std::vector<Token> tokens;
  std::size_t indent = 0;
  /// What follows `//`, if tokens come before it.
  Span comment;
  /// Whether a blank line is above it.
  bool follows_gap = false;
};

/// A rule as written, with all its alternatives.
struct RuleText {
  /// One token, unless the rule is not context-free.
  std::vector<Token> left;
  Token arrow;
  std::vector<Token> body;
  std::vector<Span> comments;
  /// Whether its layout has shown a mark to end it, which is then not in the body.
  bool is_terminated = false;
};

[[nodiscard]] inline Span place_of(Tokens tokens) {
  return tokens.front().place.through(tokens.back().place);
}

template <class Condition>
[[nodiscard]] std::size_t count_of(Tokens tokens, Condition condition) {
  return static_cast<std::size_t>(std::count_if(tokens.begin(), tokens.end(), condition));
}

[[nodiscard]] inline bool has_kind(Tokens tokens, TokenKind kind) {
  return std::any_of(tokens.begin(), tokens.end(),
                     [&](const Token& token) { return token.kind == kind; });
}

inline void append(std::vector<Token>& to, Tokens more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// One bare symbol made of the tokens, with a space wherever they do not touch.
[[nodiscard]] Token merged(Tokens tokens);
/// The bare tokens at the front that touch each other; or the first token, if it is not bare.
[[nodiscard]] Tokens leading_chunk(Tokens tokens);
/// Each run of bare tokens that touch, and each angle name, as one symbol.
[[nodiscard]] std::vector<Token> spaced_symbols(Tokens tokens);
/// The parts between the bars that no operator encloses.
[[nodiscard]] std::vector<Tokens> alternatives_of(Tokens body);
/// An alternative up to its `%prec` or `%as`.
[[nodiscard]] Tokens before_directives(Tokens alternative);
/// How many tokens at the front form a name such as `<if statement>`, with any primes; or 0.
[[nodiscard]] std::size_t angle_name_length(Tokens tokens);
/// Whether a symbol's text is such a name.
[[nodiscard]] inline bool is_angled(std::string_view name) {
  return name.size() > 2 && name.starts_with('<') && name.ends_with('>');
}
/// Such a name as one symbol, without spaces just inside its brackets.
[[nodiscard]] Token angle_name(Tokens tokens);

[[nodiscard]] bool is_context_free(const std::vector<RuleText>& rules);

/// Whether the terminal is in quotes though it would be read the same without them.
[[nodiscard]] bool is_needlessly_quoted(const Token& token);
/// Whether some terminal is in quotes where it would not need to be, as in BNF. Bare punctuation
/// in such a file is probably part of the notation.
[[nodiscard]] bool quotes_its_terminals(const std::vector<RuleText>& rules);

}  // namespace parsegen::textbook
