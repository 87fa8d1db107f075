#pragma once

#include <string_view>

#include "support/diagnostics.hpp"

namespace parsegen::cup {

enum class TokenKind : std::uint8_t {
  /// A name or a keyword.
  word,
  /// From `{:` to `:}`.
  code,
  /// `::=`, `%prec` or one character.
  mark,
  end,
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string_view text;
  Span place;
};

/// Cuts a CUP file into tokens. As CUP does, it warns of a character that starts none, and skips
/// it.
class Scanner {
 public:
  Scanner(std::string_view text, Diagnostics& diagnostics)
      : text_(text), diagnostics_(diagnostics) {}

  Token next();

 private:
  [[nodiscard]] bool has(std::string_view piece) const {
    return text_.substr(at_).starts_with(piece);
  }
  [[nodiscard]] std::size_t word_end() const;
  Token take(TokenKind kind, std::size_t end);
  void skip_stray_character();

  std::string_view text_;
  Diagnostics& diagnostics_;
  std::size_t at_ = 0;
  std::size_t strays_ = 0;
};

}  // namespace parsegen::cup
